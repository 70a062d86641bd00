foreach name : ['edgelist', 'large', 'markup', 'matrix', 'numbered', 'labels', 'pattern', 'text']
  unit_tests += {'read-' + name: files(name + '.c', 'cases.c')}
endforeach
