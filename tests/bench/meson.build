executable(
  'bench',
  files('blind.c', 'generated.c', 'ledger.c', 'kinds.c', 'leiden.c', 'main.c', 'measure.c', 'networks.c', 'reading.c', 'real.c', 'records.c'),
  planted_source,
  c_args: igraph_dep.found() ? '-DHAVE_IGRAPH' : [],
  include_directories: [include_directories('..'), private_includes],
  dependencies: [blockmod_dep, igraph_dep, system_deps],
)
