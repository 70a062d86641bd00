/* Making a graph from a list of arcs, in O(n + m). */
#ifndef BM_GRAPH_ASSEMBLE_H
#define BM_GRAPH_ASSEMBLE_H

#include "graph/arcs.h"
#include "graph/graph.h"

/* What becomes of several arcs between the same two nodes, or with direction from one to the other.
 * Weights of opposite signs that add up to 0, but for rounding, leave no link. */
typedef enum {
    BM_REPEATS_SUM,
    /* They add up, but if every pair weighs the same in both directions, one direction counts.
     * With direction this is BM_REPEATS_SUM. */
    BM_REPEATS_SUM_UNLESS_MIRRORED,
    /* The one of largest magnitude counts, and of two such the positive. */
    BM_REPEATS_ONCE,
    /* As unless mirrored, but for weights that were printed: those may differ by their rounding,
     * and then their mean counts. */
    BM_REPEATS_SUM_UNLESS_NEARLY_MIRRORED
} bm_repeats;

/* What to make of the arcs. */
typedef struct {
    uint32_t node_count;
    uint32_t kind;        /* BLOCKMOD_GRAPH_* bits */
    const uint8_t *sides; /* 0 or 1 for each node, copied if the kind is two-mode */
    bm_repeats repeats;
    uint32_t threads; /* 0 is 1; the graph is the same for any number */
} bm_assembly;

/* Makes a graph without names, with notes on any repeats. Every arc's ends are below the count of
 * nodes, and its weight is negative only if the kind is signed. An arc within one side gives
 * BLOCKMOD_ERROR_ARGUMENT, and a total weight that overflows gives BLOCKMOD_ERROR_LIMIT. */
blockmod_status bm_graph_assemble(const bm_assembly *assembly, const bm_arcs *arcs,
                                  blockmod_graph **graph);

/* The same in less memory: it builds where the arcs lie, and leaves them empty even on failure. */
blockmod_status bm_graph_assemble_and_clear(const bm_assembly *assembly, bm_arcs *arcs,
                                            blockmod_graph **graph);

#endif
