#include "graph/census.h"

#include <inttypes.h>

/* Two printed weights are the same if they agree in six digits, or but for the last of four
 * decimals, which are fewer digits for a weight well below the largest. */
#define DIGITS_ROUNDING 1e-5
#define DECIMALS_ROUNDING 2e-4

typedef struct {
    const bm_triangle *triangle;
    const bm_parts *parts;
    bm_census seen[BM_MAX_PARTS];
} count;

static double larger(double first, double second)
{
    return first > second ? first : second;
}

/* Whole numbers were not rounded, so any difference between two is real. */
static double imbalance_of(const bm_bundle *arcs)
{
    const double difference = fabs(arcs->upward - arcs->downward);
    if (arcs->upward == floor(arcs->upward) && arcs->downward == floor(arcs->downward)) {
        return difference;
    }
    return difference > DIGITS_ROUNDING * fabs(arcs->upward) ? difference : 0;
}

static void count_part(void *context, uint32_t part)
{
    count *work = context;
    const bm_triangle triangle = *work->triangle;
    bm_census seen = {0};
    for (uint32_t row = work->parts->rows[part]; row < work->parts->rows[part + 1]; row++) {
        for (uint64_t at = triangle.offsets[row]; at < triangle.offsets[row + 1];) {
            const bm_bundle arcs = bm_take_bundle(&triangle, &at, triangle.offsets[row + 1]);
            const bool two_way = arcs.downward_count > 0 && arcs.downward_count < arcs.count;
            seen.two_way += two_way;
            seen.same_way += arcs.count - 1 - two_way;
            seen.uneven += arcs.uneven;
            if (arcs.column == row) {
                continue;
            }
            seen.links++;
            seen.balanced += arcs.upward == arcs.downward;
            /* Past this, the exact figures no longer matter. */
            if (seen.imbalance <= DECIMALS_ROUNDING) {
                seen.heaviest = larger(seen.heaviest, fabs(arcs.heaviest));
                seen.imbalance = larger(seen.imbalance, imbalance_of(&arcs));
            }
        }
    }
    work->seen[part] = seen;
}

bm_census bm_take_census(const bm_triangle *triangle, const bm_parts *parts)
{
    count work = {.triangle = triangle, .parts = parts};
    bm_census all = {0};
    bm_parts_run(parts, count_part, &work);
    for (const bm_census *seen = work.seen; seen < work.seen + parts->count; seen++) {
        all.links += seen->links;
        all.two_way += seen->two_way;
        all.balanced += seen->balanced;
        all.same_way += seen->same_way;
        all.uneven += seen->uneven;
        all.heaviest = larger(all.heaviest, seen->heaviest);
        all.imbalance = larger(all.imbalance, seen->imbalance);
    }
    return all;
}

bool bm_is_mirrored(const bm_census *seen, bm_repeats repeats)
{
    if (repeats == BM_REPEATS_SUM_UNLESS_NEARLY_MIRRORED) {
        return seen->two_way > 0 &&
               seen->imbalance <= DECIMALS_ROUNDING * (seen->heaviest < 1 ? seen->heaviest : 1);
    }
    return repeats == BM_REPEATS_SUM_UNLESS_MIRRORED && seen->two_way > 0 &&
           seen->balanced == seen->links;
}

static blockmod_status note_once(const bm_census *seen, bm_notes *notes)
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

static blockmod_status note_sums(const bm_census *seen, bool mirrored, bm_notes *notes)
{
    if (mirrored) {
        BM_TRY(bm_notes_add(
            notes,
            "every edge is listed in both directions with equal weight, %sand was counted once",
            seen->balanced < seen->links ? "within rounding, " : ""));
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

blockmod_status bm_note_repeats(const bm_census *seen, bm_repeats repeats, bm_notes *notes)
{
    return repeats == BM_REPEATS_ONCE ? note_once(seen, notes)
                                      : note_sums(seen, bm_is_mirrored(seen, repeats), notes);
}
