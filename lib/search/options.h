/* The optimiser's layout. Modules copy it by value to vary a search. */
#ifndef BM_SEARCH_OPTIONS_H
#define BM_SEARCH_OPTIONS_H

#include "model/null.h"

#include <blockmod/optimiser.h>

#include <stdbool.h>

typedef struct {
    double temperature;
    uint32_t steps;
} bm_cooling;

/* Labels for some or all nodes; BLOCKMOD_NONE marks the rest. */
typedef struct {
    uint32_t *labels; /* NULL if not set */
    uint32_t node_count;
} bm_partial_labels;

static inline uint32_t bm_label_in(const bm_partial_labels *given, uint32_t node)
{
    return given->labels != NULL ? given->labels[node] : BLOCKMOD_NONE;
}

struct blockmod_optimiser {
    uint32_t blocks;     /* BLOCKMOD_BLOCKS_AUTO, a count, or the first count of a range */
    uint32_t range_last; /* 0 unless a range is set */
    uint32_t block_cap;
    bool block_cap_is_set;
    blockmod_objective objective;
    blockmod_criterion criterion;
    blockmod_pattern *pattern;
    bool finds_communities; /* in any number; a run puts their cap in `blocks` */
    blockmod_method method;
    blockmod_effort effort;
    bm_null
        null; /* setters give its kind and gamma; a run fits it to each graph that it searches */
    uint64_t seed;
    uint32_t restarts;
    uint32_t first_restart;
    uint32_t threads; /* at least 1 */
    double time_limit;
    bm_partial_labels start;
    bm_partial_labels pins;
    bm_cooling swap_cooling;
    bm_cooling anneal_cooling;
    uint32_t replicates;
    blockmod_progress_callback progress;
    void *progress_data;

    /* For scans, and with no setter. Only the multilevel method heeds them. */
    double work_share; /* scales the effort's budget; 1 by default */
    bool polish_only;  /* only adapt `start` to the block count and refine it: a few sweeps */
};

/* Whether the search is for the pattern too. The swap method falls back on communities. */
static inline bool bm_pattern_is_free(const blockmod_optimiser *options)
{
    return options->pattern == NULL && !options->finds_communities &&
           options->method != BLOCKMOD_METHOD_SWAP;
}

/* Whether each block must keep to one side of a two-mode graph. A lone block holds both. */
static inline bool bm_keeps_sides(const blockmod_optimiser *options)
{
    return options->null.kind == BLOCKMOD_NULL_TWO_MODE && bm_pattern_is_free(options) &&
           options->blocks != 1;
}

#endif
