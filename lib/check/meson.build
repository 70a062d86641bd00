lib_sources += files(
  'audit.c',
  'rule.c',
)
