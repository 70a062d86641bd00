foreach name : ['assemble', 'builder', 'kinds', 'planting']
  unit_tests += {'graph-' + name: files(name + '.c')}
endforeach
