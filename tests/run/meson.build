foreach name : ['count', 'nulls', 'replicates', 'significance', 'verdicts']
  unit_tests += {'run-' + name: files(name + '.c')}
endforeach
