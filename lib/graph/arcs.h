/* A growing list of arcs, from which assemble.h makes a graph. */
#ifndef BM_GRAPH_ARCS_H
#define BM_GRAPH_ARCS_H

#include "base/error.h"

#include <float.h>
#include <stdbool.h>

typedef struct {
    uint32_t source;
    uint32_t target;
} bm_arc;

/* All zero is the empty list. */
typedef struct {
    bm_arc *ends;
    double *weights; /* never 0; NULL while all are 1 */
    size_t count;
    size_t capacity;
} bm_arcs;

static inline bool bm_is_weight(double weight)
{
    return weight >= 0 && weight <= DBL_MAX;
}

static inline double bm_arcs_weight(const bm_arcs *arcs, size_t index)
{
    return arcs->weights != NULL ? arcs->weights[index] : 1;
}

/* Makes room for `count` arcs in all. */
blockmod_status bm_arcs_reserve(bm_arcs *arcs, uint64_t count);

/* The caller has checked the nodes, and that the weight is finite. Weight 0 adds nothing. */
blockmod_status bm_arcs_add(bm_arcs *arcs, uint32_t source, uint32_t target, double weight);

void bm_arcs_clear(bm_arcs *arcs);

#endif
