lib_sources += files(
  'rewire.c',
)
