/* A first labelling by the likelihood of a block model. */
#ifndef BM_SEARCH_MULTILEVEL_START_MODEL_H
#define BM_SEARCH_MULTILEVEL_START_MODEL_H

#include "search/multilevel/solution.h"

/* Labels the graph itself, and offers each stage to `best`. Looking for tripartite groups as well
 * costs about half as much again; with direction they are cycles, and always looked for. */
blockmod_status bm_start_by_model(bm_worker *worker, bm_solution *best, bool looks_for_three_sides);

#endif
