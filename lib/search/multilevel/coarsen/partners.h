/* Finding the nodes that are so tightly bound that they should move as a pair. */
#ifndef BM_SEARCH_MULTILEVEL_COARSEN_PARTNERS_H
#define BM_SEARCH_MULTILEVEL_COARSEN_PARTNERS_H

#include "search/multilevel/worker.h"

/* Sets the level's partners. A stop leaves the remaining nodes without one. */
blockmod_status bm_find_partners(bm_worker *worker, bm_level *level);

#endif
