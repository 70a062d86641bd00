lib_sources += files(
  'link_set.c',
  'null.c',
  'rewire.c',
  'rewiring.c',
)
