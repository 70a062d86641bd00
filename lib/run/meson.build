lib_sources += files(
  'advice.c',
  'choose.c',
  'criterion.c',
  'doubt.c',
  'excess.c',
  'length.c',
  'optimiser.c',
  'run.c',
  'scan.c',
  'significance.c',
  'supported.c',
)
