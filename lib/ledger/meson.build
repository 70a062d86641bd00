lib_sources += files(
  'alike.c',
  'gains.c',
  'labelling.c',
  'ledger.c',
  'level.c',
  'mover.c',
  'mover_sums.c',
  'moves.c',
  'shortlist.c',
  'tally.c',
)
