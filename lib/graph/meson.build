lib_sources += files(
  'arcs.c',
  'assemble.c',
  'builder.c',
  'draw.c',
  'generate.c',
  'graph.c',
  'names.c',
  'repeats.c',
  'triangle.c',
)
