lib_sources += files(
  'alike.c',
  'ledger.c',
  'level.c',
  'moves.c',
  'sheet.c',
  'tally.c',
)
