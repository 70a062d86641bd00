lib_sources += files(
  'null.c',
  'rewire.c',
)
