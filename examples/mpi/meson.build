mpi_dep = dependency('mpi', language: 'c', include_type: 'system', required: get_option('mpi'))

# The MPI that was found may be for another C library or processor than the compiler's.
has_mpi = mpi_dep.found() and (get_option('mpi').enabled() or cc.has_function('MPI_Init', dependencies: mpi_dep))
if has_mpi
  mpi_exe = executable('blockmod-mpi', 'main.c', 'ranks.c', 'share.c', dependencies: [cli_dep, mpi_dep])
endif
