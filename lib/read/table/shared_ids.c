/* Lists of users and items, which each count from 0 or 1 and so were read as the same nodes. */
#include "read/table/columns.h"

#include "base/number.h"

#include <math.h>

/* Enough rows to come near the highest id of each end, and few enough to take a millisecond. */
enum { MOST_SAMPLED = 1 << 15 };

/* In a shorter list, ends of any kind may reach unequally far. */
enum { FEWEST_EDGES = 100 };

/* Sources and targets from one set of nodes reach about equally far. */
static const double UNEQUAL_REACH = 1.2;

/* A user meets the item of the same number by chance. Popular ones with low numbers make that this
 * many times as likely at most, while true loops are either absent or far more common. */
static const double NEAR_CHANCE = 10;

typedef struct {
    uint64_t highest[2]; /* of the sources and the targets; UINT64_MAX if any is no number */
    bool runs[2];        /* some row goes to a higher id, and some to a lower */
} id_ranges;

static id_ranges sample_ids(const bm_draft *draft)
{
    const bm_names *names = draft->nodes.sides[BM_FIRST_SIDE].ids;
    id_ranges seen = {0};
    const size_t step = draft->arcs.count / MOST_SAMPLED + 1;
    for (size_t i = 0; i < draft->arcs.count; i += step) {
        const bm_arc arc = draft->arcs.ends[i];
        const uint64_t ids[] = {bm_names_spelled_number(names, arc.source),
                                bm_names_spelled_number(names, arc.target)};
        for (size_t end = 0; end < 2; end++) {
            seen.highest[end] = ids[end] > seen.highest[end] ? ids[end] : seen.highest[end];
            seen.runs[end] |= ids[end] < ids[1 - end];
        }
    }
    return seen;
}

/* A list with the lower id first has ends of unequal reach too, but its rows all run one way. */
static bool numbers_two_kinds(const bm_draft *draft)
{
    const id_ranges seen = sample_ids(draft);
    const double low = fmin((double)seen.highest[0], (double)seen.highest[1]);
    const double high = fmax((double)seen.highest[0], (double)seen.highest[1]);
    const bool are_dense = low <= bm_nodes_count(&draft->nodes, BM_FIRST_SIDE) * UNEQUAL_REACH;
    return seen.runs[0] && seen.runs[1] && are_dense && high >= UNEQUAL_REACH * low &&
           (double)draft->loops <= NEAR_CHANCE * (double)draft->edges / high;
}

blockmod_status bm_note_shared_ids(const bm_draft *draft, const char *source, const char *target)
{
    return bm_notes_add(bm_draft_notes(draft),
                        "columns %s and %s share ids, which were read as the same nodes "
                        "(--two-mode keeps them apart, as users and items are)",
                        source, target);
}

blockmod_status bm_review_ids(const bm_draft *draft, const bm_columns *columns)
{
    if (!columns->may_share_ids || draft->loops == 0 || draft->edges < FEWEST_EDGES ||
        !numbers_two_kinds(draft)) {
        return BLOCKMOD_OK;
    }
    return bm_note_shared_ids(draft, bm_number((double)columns->source + 1).text,
                              bm_number((double)columns->target + 1).text);
}
