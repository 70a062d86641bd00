mpirun = find_program('mpirun', required: get_option('mpi'))
if has_mpi and mpirun.found()
  test(
    'mpi',
    python,
    args: ['-B', '-m', 'unittest', 'test_mpi'],
    workdir: meson.current_source_dir(),
    env: {
      'BLOCKMOD': blockmod_exe.full_path(),
      'BLOCKMOD_MPI': mpi_exe.full_path(),
      'MPIRUN': mpirun.full_path(),
      'PYTHONPATH': meson.current_source_dir() / '../cli',
    },
    depends: [blockmod_exe, mpi_exe],
    suite: 'examples',
    timeout: 300,
  )
endif
