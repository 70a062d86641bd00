# Sanitizers and link-time optimisation add symbols of their own.
if host_machine.system() == 'linux' and get_option('b_sanitize') == 'none' and not get_option('b_lto')
  test(
    'exports',
    find_program('exports.sh'),
    args: [meson.project_source_root(), shared_lib, static_lib, needs_libatomic ? 'libatomic' : []],
    suite: 'packaging',
  )
  test(
    'install',
    find_program('../downstream/installed.sh'),
    args: [meson.project_source_root(), meson.project_build_root()],
    suite: 'packaging',
    timeout: 120,
  )
endif
