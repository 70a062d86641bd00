lib_sources += files(
  'arcs.c',
  'assemble.c',
  'builder.c',
  'draw.c',
  'census.c',
  'generate.c',
  'graph.c',
  'mirror.c',
  'names.c',
  'parts.c',
  'repeats.c',
  'triangle.c',
)
