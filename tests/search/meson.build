foreach name : ['kinds', 'optimum', 'options', 'parts', 'score', 'sharing', 'stopping', 'threads']
  unit_tests += {'search-' + name: files(name + '.c')}
endforeach
