lib_sources += files(
  'adjacency.c',
  'canvas.c',
  'charts.c',
  'figure.c',
  'key.c',
  'layout.c',
  'levels.c',
  'modularity.c',
  'network.c',
  'order.c',
  'parts.c',
  'plot.c',
)
