lib_sources += files(
  'allowed.c',
  'audit.c',
  'rule.c',
)
