/* A chain: one labelling, improved by trials that are kept unless they lose. */
#ifndef BM_SEARCH_MULTILEVEL_CHAIN_H
#define BM_SEARCH_MULTILEVEL_CHAIN_H

#include "search/multilevel/start/start.h"

typedef struct {
    bm_solution best;
    bm_hierarchy hierarchy;
    bool is_clustered; /* the hierarchy is built when first needed */
    bm_random random;
    double boldness;          /* scales the strength of splits */
    bool anneals;             /* otherwise its labels are only quenched on the graph itself */
    bool clusters_fell_short; /* of what single nodes can reach, in its start */
    uint32_t trials_made;
} bm_chain;

/* Finds the chain's first labelling. */
blockmod_status bm_chain_begin(bm_chain *chain, bm_worker *worker, bm_start_kind kind);

/* Runs trials until the worker's count of work is about `until`. `rival` may be NULL. */
blockmod_status bm_chain_explore(bm_chain *chain, bm_worker *worker, const bm_label *rival,
                                 double until);

/* Spends the work up to `until` on cooling the best labelling slowly, and then quenches it. */
blockmod_status bm_chain_finish(bm_chain *chain, bm_worker *worker, double until);

#endif
