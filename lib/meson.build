lib_sources = []
foreach module : [
  'base',
  'graph',
  'pattern',
  'model',
  'ledger',
  'check',
  'result',
  'search',
  'search/multilevel',
  'search/paper',
  'run',
  'read',
  'read/text',
  'read/table',
  'read/format',
  'write',
  'write/figure',
]
  subdir(module)
endforeach

private_includes = include_directories('.')
system_deps = [cc.find_library('m', required: false), dependency('threads')]

# Compiled once, for both installed libraries and for the tests.
internal_lib = static_library(
  'blockmod-internal',
  lib_sources,
  include_directories: [public_includes, private_includes],
  dependencies: system_deps,
  gnu_symbol_visibility: 'hidden',
  pic: true,
)

internal_dep = declare_dependency(
  link_with: internal_lib,
  include_directories: [public_includes, private_includes],
  dependencies: system_deps,
)

version_script = meson.current_source_dir() / 'blockmod.map'
shared_lib = shared_library(
  'blockmod',
  link_whole: internal_lib,
  link_args: cc.get_supported_link_arguments('-Wl,--version-script=' + version_script),
  link_depends: version_script,
  dependencies: system_deps,
  version: meson.project_version(),
  soversion: 1,
  install: true,
)

# Hidden names would still clash with a program's own in an archive. Where the tools allow it, join
# the objects into one and make those names local.
linker = find_program('ld', required: false)
objcopy = find_program('objcopy', required: false)
can_localise = linker.found() and objcopy.found() and host_machine.system() == 'linux'
if can_localise and not get_option('b_lto') and not meson.is_cross_build()
  joined = custom_target(
    input: internal_lib,
    output: 'joined.o',
    command: [linker, '-r', '--whole-archive', '@INPUT@', '-o', '@OUTPUT@'],
  )
  localised = custom_target(
    input: joined,
    output: 'blockmod.o',
    command: [objcopy, '--wildcard', '--localize-symbol=bm_*', '@INPUT@', '@OUTPUT@'],
  )
  static_lib = static_library('blockmod', localised, link_language: 'c', install: true)
else
  static_lib = static_library('blockmod', link_whole: internal_lib, install: true)
endif

blockmod_static_dep = declare_dependency(
  link_with: static_lib,
  include_directories: public_includes,
  dependencies: system_deps,
)
blockmod_dep = blockmod_static_dep
if get_option('default_library') != 'static'
  blockmod_dep = declare_dependency(link_with: shared_lib, include_directories: public_includes)
endif
meson.override_dependency('blockmod', blockmod_dep)
