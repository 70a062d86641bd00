foreach topic : ['files', 'graphml', 'json', 'pictures', 'tables']
  unit_tests += {'write-' + topic: files(topic + '.c', 'capture.c')}
endforeach
