/* Degree-preserving randomisation. */
#ifndef BM_MODEL_REWIRE_H
#define BM_MODEL_REWIRE_H

#include "base/random.h"
#include "base/watch.h"
#include "graph/graph.h"

/* Makes a graph without names in which every node has as many links as in `graph`, but to random
 * nodes. Self-loops stay where they are, and the other edges' weights are shuffled among them.
 * If the watch stops, it makes nothing. */
blockmod_status bm_graph_rewire(const blockmod_graph *graph, bm_random random, bm_watch *watch,
                                blockmod_graph **rewired);

#endif
