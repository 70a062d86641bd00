lib_sources += files(
  'block_sides.c',
  'contest.c',
  'search.c',
  'tidy.c',
)
