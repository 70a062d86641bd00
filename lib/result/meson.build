lib_sources += files(
  'compare.c',
  'copy.c',
  'links.c',
  'randomisation.c',
  'result.c',
  'roles.c',
  'score.c',
)
