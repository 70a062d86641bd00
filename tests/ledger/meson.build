unit_tests += {'ledger-moves': files('moves.c')}
unit_tests += {'ledger-mover': files('mover.c')}
unit_tests += {'ledger-nulls': files('nulls.c')}
