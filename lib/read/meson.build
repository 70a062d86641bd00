lib_sources += files(
  'draft.c',
  'edge_queue.c',
  'finish.c',
  'labels.c',
  'lookup.c',
  'naming.c',
  'nodes.c',
  'read_graph.c',
  'read_labels.c',
  'read_pattern.c',
  'reader.c',
  'sides.c',
)
