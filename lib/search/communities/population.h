/* One search for communities: a population that breeds in generations, and shrinks to two. */
#ifndef BM_SEARCH_COMMUNITIES_POPULATION_H
#define BM_SEARCH_COMMUNITIES_POPULATION_H

#include "search/communities/task.h"
#include "search/repeat.h"

/* Writes the best labelling of the user's nodes. Each child has its own random stream and reads
 * only the generation before, so the number of threads does not matter. */
blockmod_status bm_evolve_communities(const bm_community_task *task, bm_restart restart,
                                      uint32_t *labels);

#endif
