lib_sources += files(
  'columns.c',
  'edge_header.c',
  'grid.c',
  'label_columns.c',
  'matching.c',
  'preamble.c',
  'rows.c',
  'sample.c',
  'separator.c',
  'survey.c',
  'table.c',
)
