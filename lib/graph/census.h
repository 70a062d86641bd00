/* How the arcs in a triangle's sorted rows repeat, and what the user is told of that. */
#ifndef BM_GRAPH_CENSUS_H
#define BM_GRAPH_CENSUS_H

#include "graph/parts.h"

#include <math.h>

/* All the arcs between two nodes. A self-loop counts as upward, as does any directed arc. */
typedef struct {
    uint32_t column;
    uint64_t count;
    uint64_t downward_count;
    double upward; /* the sum of their weights */
    double downward;
    double heaviest; /* by magnitude */
    bool uneven;
} bm_bundle;

static inline bool bm_is_heavier(double weight, double other)
{
    return fabs(weight) > fabs(other) || (weight > 0 && weight == -other);
}

static inline bm_bundle bm_take_bundle(const bm_triangle *triangle, uint64_t *at, uint64_t end)
{
    bm_bundle arcs = {.column = triangle->columns[*at] & ~BM_DOWNWARD,
                      .heaviest = bm_triangle_weight(triangle, *at)};
    do {
        const double weight = bm_triangle_weight(triangle, *at);
        const bool is_downward = (triangle->columns[*at] & BM_DOWNWARD) != 0;
        const double downward = weight * is_downward;
        arcs.count++;
        arcs.downward_count += is_downward;
        arcs.upward += weight - downward;
        arcs.downward += downward;
        arcs.uneven |= weight != arcs.heaviest;
        arcs.heaviest = bm_is_heavier(weight, arcs.heaviest) ? weight : arcs.heaviest;
    } while (++*at < end && (triangle->columns[*at] & ~BM_DOWNWARD) == arcs.column);
    return arcs;
}

typedef struct {
    uint64_t links;    /* pairs of different nodes */
    uint64_t two_way;  /* pairs listed in both directions */
    uint64_t balanced; /* links that weigh the same in both directions */
    uint64_t same_way; /* arcs that repeat another in its own direction */
    uint64_t uneven;   /* pairs whose arcs differ in weight */
    double heaviest;   /* the largest magnitude of a link's arc */
    double imbalance;  /* the largest that six digits' rounding does not explain */
} bm_census;

bm_census bm_take_census(const bm_triangle *triangle, const bm_parts *parts);

/* Whether the rule counts one direction of each link. */
bool bm_is_mirrored(const bm_census *seen, bm_repeats repeats);

blockmod_status bm_note_repeats(const bm_census *seen, bm_repeats repeats, bm_notes *notes);

#endif
