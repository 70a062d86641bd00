unit_tests += {'result-roles': files('roles.c')}
