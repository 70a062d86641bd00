support_dep = declare_dependency(
  link_with: static_library('test-support', 'models.c', 'support.c', planted_source, dependencies: [internal_dep, cmocka_dep],
    include_directories: '..', c_args: '-DDATA_DIR="@0@"'.format(data_dir)),
  include_directories: '..',
  dependencies: [internal_dep, cmocka_dep],
)
