lib_sources += files(
  'contest.c',
  'search.c',
  'tidy.c',
)
