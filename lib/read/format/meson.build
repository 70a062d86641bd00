lib_sources += files(
  'declared.c',
  'detect.c',
  'dictionary.c',
  'edgelist.c',
  'gml.c',
  'graphml.c',
  'matrix.c',
  'metis.c',
  'mtx.c',
  'pajek.c',
  'sif.c',
)
