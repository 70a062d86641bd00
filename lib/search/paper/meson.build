lib_sources += files(
  'anneal.c',
  'exhaustive.c',
  'restarts.c',
  'swap.c',
  'swapper.c',
)
