foreach name : ['count', 'significance']
  unit_tests += {'run-' + name: files(name + '.c')}
endforeach
