lib_sources += files(
  'breed.c',
  'communities.c',
  'cycle.c',
  'merge.c',
  'plan.c',
  'population.c',
  'task.c',
)
