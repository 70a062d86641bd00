lib_sources += files(
  'colour.c',
  'dot.c',
  'escape.c',
  'file.c',
  'json.c',
  'sink.c',
  'table.c',
  'write.c',
)
