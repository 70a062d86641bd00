lib_sources += files(
  'error.c',
  'memory.c',
  'notes.c',
  'number.c',
  'parallel.c',
  'text.c',
  'version.c',
  'watch.c',
)
