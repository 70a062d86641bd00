wrap = '-Wl,--wrap=malloc,--wrap=calloc,--wrap=realloc,--wrap=posix_memalign,--wrap=free,--wrap=pthread_create'
if host_machine.system() != 'linux' or get_option('b_lto')
  subdir_done()
endif

foreach name : ['handles', 'long_list', 'searching', 'sharing']
  program = executable('test-' + name, name + '.c', 'inject.c', link_args: wrap, dependencies: support_dep)
  test('faults-' + name, program, suite: 'unit', timeout: 300)
endforeach
