configure_file(
  input: 'blockmod.pc.in',
  output: 'blockmod.pc',
  configuration: {
    'prefix': get_option('prefix').replace(' ', '\\ '),
    'libdir': '${prefix}' / get_option('libdir'),
    'includedir': '${prefix}' / get_option('includedir'),
    'private_libs': '-lm -pthread' + (needs_libatomic ? ' -latomic' : ''),
    'version': meson.project_version(),
  },
  install_dir: get_option('libdir') / 'pkgconfig',
)
