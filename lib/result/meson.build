lib_sources += files(
  'compare.c',
  'copy.c',
  'result.c',
  'roles.c',
  'score.c',
)
