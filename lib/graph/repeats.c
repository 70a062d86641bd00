/* Merging the arcs that join the same two nodes. */
#include "graph/triangle.h"

#include "base/memory.h"

#include <inttypes.h>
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
} bundle;

typedef struct {
    uint64_t pairs;    /* self-loops included */
    uint64_t links;    /* pairs of different nodes */
    uint64_t two_way;  /* pairs listed in both directions */
    uint64_t balanced; /* pairs that weigh the same in both directions */
    uint64_t same_way; /* arcs that repeat another in its own direction */
    uint64_t uneven;   /* pairs whose arcs differ in weight */
} census;

static bool is_heavier(double weight, double other)
{
    return fabs(weight) > fabs(other) || (weight > 0 && weight == -other);
}

static inline bundle take_bundle(const bm_triangle *triangle, uint64_t *at, uint64_t end)
{
    bundle arcs = {.column = triangle->columns[*at] & ~BM_DOWNWARD,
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
        arcs.heaviest = is_heavier(weight, arcs.heaviest) ? weight : arcs.heaviest;
    } while (++*at < end && (triangle->columns[*at] & ~BM_DOWNWARD) == arcs.column);
    return arcs;
}

static census take_census(const bm_triangle *triangle)
{
    census seen = {0};
    for (uint32_t row = 0; row < triangle->row_count; row++) {
        for (uint64_t at = triangle->offsets[row]; at < triangle->offsets[row + 1];) {
            const bundle arcs = take_bundle(triangle, &at, triangle->offsets[row + 1]);
            const bool two_way = arcs.downward_count > 0 && arcs.downward_count < arcs.count;
            seen.pairs++;
            seen.links += arcs.column != row;
            seen.two_way += two_way;
            seen.balanced += arcs.column != row && arcs.upward == arcs.downward;
            seen.same_way += arcs.count - 1 - two_way;
            seen.uneven += arcs.uneven;
        }
    }
    return seen;
}

static double merged_weight(const bundle *arcs, bm_repeats repeats, bool mirrored)
{
    if (repeats == BM_REPEATS_ONCE) {
        return arcs->heaviest;
    }
    const double sum = mirrored ? arcs->upward : arcs->upward + arcs->downward;
    /* 0.1 + 0.2 - 0.3 is meant to be 0. */
    const double rounding = fabs(arcs->heaviest) * (DBL_EPSILON * (double)arcs->count);
    return fabs(sum) <= rounding ? 0 : sum;
}

/* `weights` may be the triangle's own, or NULL if every merged weight is 1. Returns how many
 * pairs cancel out. */
static uint64_t compact(bm_triangle *triangle, bm_repeats repeats, bool mirrored, double *weights)
{
    uint64_t at = 0;
    uint64_t kept = 0;
    uint64_t cancelled = 0;
    for (uint32_t row = 0; row < triangle->row_count; row++) {
        for (const uint64_t end = triangle->offsets[row + 1]; at < end;) {
            const bundle arcs = take_bundle(triangle, &at, end);
            const double weight = merged_weight(&arcs, repeats, mirrored);
            triangle->columns[kept] = arcs.column;
            if (weights != NULL) {
                weights[kept] = weight;
            }
            kept += weight != 0;
            cancelled += weight == 0;
        }
        triangle->offsets[row + 1] = kept;
    }
    triangle->weights = weights;
    return cancelled;
}

static blockmod_status note_once(const census *seen, bm_notes *notes)
{
    if (seen->two_way + seen->same_way > 0) {
        BM_TRY(bm_notes_add(notes, "duplicate edges counted once: %" PRIu64 " dropped",
                            seen->two_way + seen->same_way));
    }
    if (seen->uneven > 0) {
        BM_TRY(bm_notes_add(notes,
                            "pairs whose duplicates differ in weight keep the largest: "
                            "%" PRIu64,
                            seen->uneven));
    }
    return BLOCKMOD_OK;
}

static blockmod_status note_sums(const census *seen, bool mirrored, bm_notes *notes)
{
    if (mirrored) {
        BM_TRY(bm_notes_add(notes, "every edge is listed in both directions with equal weight, "
                                   "and was counted once"));
    } else if (seen->two_way > 0) {
        BM_TRY(bm_notes_add(notes,
                            "arcs read as edges: the two directions add up in %" PRIu64
                            " of %" PRIu64 " pairs (--directed keeps them apart)",
                            seen->two_way, seen->links));
    }
    if (seen->same_way > 0) {
        BM_TRY(bm_notes_add(notes, "duplicate edges merged by adding their weights: %" PRIu64,
                            seen->same_way));
    }
    return BLOCKMOD_OK;
}

/* Clears the marks, unless some row has a repeat. */
static bool unmark_if_simple(bm_triangle *triangle)
{
    for (uint32_t row = 0; row < triangle->row_count; row++) {
        for (uint64_t at = triangle->offsets[row] + 1; at < triangle->offsets[row + 1]; at++) {
            if (((triangle->columns[at] ^ triangle->columns[at - 1]) & ~BM_DOWNWARD) == 0) {
                return false;
            }
        }
    }
    for (uint64_t at = 0; at < triangle->offsets[triangle->row_count]; at++) {
        triangle->columns[at] &= ~BM_DOWNWARD;
    }
    return true;
}

blockmod_status bm_triangle_merge(bm_triangle *triangle, bm_repeats repeats, bm_notes *notes)
{
    if (unmark_if_simple(triangle)) {
        return BLOCKMOD_OK;
    }
    const census seen = take_census(triangle);
    const bool mirrored = repeats == BM_REPEATS_SUM_UNLESS_MIRRORED && seen.two_way > 0 &&
                          seen.balanced == seen.links;
    const bool adds_up = repeats != BM_REPEATS_ONCE && (seen.same_way > 0 || !mirrored);
    BM_TRY(repeats == BM_REPEATS_ONCE ? note_once(&seen, notes)
                                      : note_sums(&seen, mirrored, notes));
    double *weights = triangle->weights;
    if (weights == NULL && adds_up) {
        weights = bm_alloc(seen.pairs, sizeof *weights);
        if (weights == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
    }
    const uint64_t cancelled = compact(triangle, repeats, mirrored, weights);
    if (cancelled > 0) {
        BM_TRY(bm_notes_add(notes, "pairs whose weights add up to 0 have no edge: %" PRIu64,
                            cancelled));
    }
    return BLOCKMOD_OK;
}
