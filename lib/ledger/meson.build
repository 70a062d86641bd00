lib_sources += files(
  'ledger.c',
  'level.c',
  'sheet.c',
  'tally.c',
)
