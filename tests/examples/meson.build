expect = find_program('expect.sh')
foreach name, run : {
  'first': ['2 blocks, Q = 0.742932', data_dir / 'karate.tsv'],
  'fixed_pattern': ['Q = 1.149855', data_dir / 'southern-women.tsv', 'bipartite-communities:4'],
  'own_search': ['Q = 0.597445', data_dir / 'dolphins.tsv'],
  'from_igraph': ['Q = 0.742932, and igraph\'s modularity of these blocks is 0.371795'],
}
  if name in example_programs
    arguments = []
    foreach word : run
      arguments += arguments.length() == 0 ? [word, example_programs[name]] : [word]
    endforeach
    test('example-' + name, expect, args: arguments, suite: 'examples')
  endif
endforeach

test(
  'readme',
  find_program('readme.sh'),
  args: files('../../README.md', '../../examples/first.c'),
  suite: 'examples',
)
