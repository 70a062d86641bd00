/* Clusters of well-linked nodes, found without regard to labels, direction or signs. */
#ifndef BM_SEARCH_MULTILEVEL_COARSEN_CLUSTER_H
#define BM_SEARCH_MULTILEVEL_COARSEN_CLUSTER_H

#include "search/multilevel/worker.h"

/* Writes each node's cluster, numbered from 0, and their count. A higher resolution gives smaller
 * clusters. */
blockmod_status bm_find_clusters(bm_worker *worker, const bm_level *level, double resolution,
                                 uint32_t *cluster_of, uint32_t *count);

#endif
