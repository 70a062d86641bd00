/* Merging the arcs that join the same two nodes. */
#include "base/memory.h"
#include "graph/census.h"

#include <inttypes.h>

typedef struct {
    bm_triangle *triangle;
    const bm_parts *parts;
    bm_repeats repeats;
    bool mirrored;
    double *weights; /* the merged ones: the triangle's own, new ones, or NULL if all are 1 */
    /* What each part found. */
    bool has_repeats[BM_MAX_PARTS];
    uint64_t cancelled[BM_MAX_PARTS];
} merger;

/* `halved` takes the mean of the two directions. */
static double merged_weight(const bm_bundle *arcs, bm_repeats repeats, bool halved)
{
    if (repeats == BM_REPEATS_ONCE) {
        return arcs->heaviest;
    }
    const double sum = !halved                          ? arcs->upward + arcs->downward
                       : arcs->upward == arcs->downward ? arcs->upward
                                                        : arcs->upward / 2 + arcs->downward / 2;
    /* 0.1 + 0.2 - 0.3 is meant to be 0. */
    const double rounding = fabs(arcs->heaviest) * (DBL_EPSILON * (double)arcs->count);
    return fabs(sum) <= rounding ? 0 : sum;
}

static void compact(void *context, uint32_t part)
{
    merger *work = context;
    const bm_triangle triangle = *work->triangle;
    uint64_t at = work->parts->entries[part];
    uint64_t kept = at;
    uint64_t cancelled = 0;
    for (uint32_t row = work->parts->rows[part]; row < work->parts->rows[part + 1]; row++) {
        for (const uint64_t end = triangle.offsets[row + 1]; at < end;) {
            const bm_bundle arcs = bm_take_bundle(&triangle, &at, end);
            const double weight =
                merged_weight(&arcs, work->repeats, work->mirrored && arcs.column != row);
            triangle.columns[kept] = arcs.column;
            if (work->weights != NULL) {
                work->weights[kept] = weight;
            }
            kept += weight != 0;
            cancelled += weight == 0;
        }
        triangle.offsets[row + 1] = kept;
    }
    work->cancelled[part] = cancelled;
}

static void find_repeats(void *context, uint32_t part)
{
    merger *work = context;
    const bm_triangle triangle = *work->triangle;
    for (uint32_t row = work->parts->rows[part]; row < work->parts->rows[part + 1]; row++) {
        for (uint64_t at = triangle.offsets[row] + 1; at < triangle.offsets[row + 1]; at++) {
            if (((triangle.columns[at] ^ triangle.columns[at - 1]) & ~BM_DOWNWARD) == 0) {
                work->has_repeats[part] = true;
                return;
            }
        }
    }
}

static void unmark(void *context, uint32_t part)
{
    const merger *work = context;
    uint32_t *columns = work->triangle->columns;
    for (uint64_t at = work->parts->entries[part]; at < work->parts->entries[part + 1]; at++) {
        columns[at] &= ~BM_DOWNWARD;
    }
}

static blockmod_status merge(merger *work, bm_notes *notes)
{
    bm_triangle *triangle = work->triangle;
    const bm_census seen = bm_take_census(triangle, work->parts);
    const bool once = work->repeats == BM_REPEATS_ONCE;
    work->mirrored = bm_is_mirrored(&seen, work->repeats);
    BM_TRY(bm_note_repeats(&seen, work->repeats, notes));
    if (work->weights == NULL && !once && (seen.same_way > 0 || !work->mirrored)) {
        work->weights = bm_alloc(triangle->offsets[triangle->row_count], sizeof *work->weights);
        if (work->weights == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
    }
    bm_parts_run(work->parts, compact, work);
    triangle->weights = work->weights;
    bm_parts_close_gaps(work->parts, triangle);
    uint64_t cancelled = 0;
    for (uint32_t part = 0; part < work->parts->count; part++) {
        cancelled += work->cancelled[part];
    }
    return cancelled > 0
               ? bm_notes_add(notes, "pairs whose weights add up to 0 have no edge: %" PRIu64,
                              cancelled)
               : BLOCKMOD_OK;
}

blockmod_status bm_triangle_merge(bm_triangle *triangle, bm_parts *parts, bm_repeats repeats,
                                  bm_notes *notes)
{
    merger work = {
        .triangle = triangle, .parts = parts, .repeats = repeats, .weights = triangle->weights};
    bm_parts_divide(parts, triangle->offsets);
    bm_parts_run(parts, find_repeats, &work);
    for (uint32_t part = 0; part < parts->count; part++) {
        if (work.has_repeats[part]) {
            return merge(&work, notes);
        }
    }
    bm_parts_run(parts, unmark, &work);
    return BLOCKMOD_OK;
}
