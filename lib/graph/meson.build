lib_sources += files(
  'arcs.c',
  'assemble.c',
  'builder.c',
  'census.c',
  'draw.c',
  'generate.c',
  'graph.c',
  'mirror.c',
  'names.c',
  'parts.c',
  'repeats.c',
  'triangle.c',
)
