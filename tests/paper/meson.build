foreach name : ['compare', 'findings', 'generate', 'methods', 'nulls', 'restarts']
  unit_tests += {'paper-' + name: files(name + '.c')}
endforeach
