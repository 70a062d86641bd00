lib_sources += files(
  'compare.c',
  'copy.c',
  'links.c',
  'result.c',
  'roles.c',
  'score.c',
)
