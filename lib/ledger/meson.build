lib_sources += files(
  'alike.c',
  'ledger.c',
  'level.c',
  'mover.c',
  'moves.c',
  'tally.c',
)
