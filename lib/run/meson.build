lib_sources += files(
  'choose.c',
  'criterion.c',
  'length.c',
  'optimiser.c',
  'run.c',
  'scan.c',
  'significance.c',
)
