lib_sources += files(
  'canonical.c',
  'enumerate.c',
  'family.c',
  'format.c',
  'parse.c',
  'partition.c',
  'pattern.c',
  'rule.c',
  'symmetry.c',
)
