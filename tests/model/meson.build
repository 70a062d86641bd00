unit_tests += {'model-rewire': files('rewire.c')}
