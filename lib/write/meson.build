lib_sources += files(
  'colour.c',
  'dot.c',
  'escape.c',
  'facts.c',
  'file.c',
  'graphml.c',
  'json.c',
  'json_value.c',
  'links.c',
  'sink.c',
  'table.c',
  'write.c',
)
