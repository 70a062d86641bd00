lib_sources += files(
  'adjacency.c',
  'canvas.c',
  'charts.c',
  'figure.c',
  'key.c',
  'layout.c',
  'modularity.c',
  'network.c',
  'parts.c',
  'plot.c',
)
