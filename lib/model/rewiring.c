#include "model/rewiring.h"

enum {
    SWAPS_PER_LINK = 10,      /* leaves almost no link of a sparse graph where it was */
    LINKS_PER_POLL = 1 << 15, /* a few milliseconds */
    MOST_MOVED = 3            /* the arcs of a triangle */
};

/* New ends for a few links of one sign, which together keep every node's degrees. */
typedef struct {
    uint32_t count;
    size_t indices[MOST_MOVED];
    bm_arc ends[MOST_MOVED];
} proposal;

static bool should_stop(const bm_rewiring *rewiring, size_t index)
{
    return (index + 1) % LINKS_PER_POLL == 0 && bm_watch_poll(rewiring->watch);
}

static void place(const bm_rewiring *rewiring, size_t index, bm_arc ends)
{
    rewiring->links.ends[index] = ends;
    bm_link_set_put(&rewiring->set, ends, index);
}

static bool is_positive(const bm_rewiring *rewiring, size_t index)
{
    return index < rewiring->positive_count;
}

static bool pairs_are_free(const bm_rewiring *rewiring, const proposal *move)
{
    for (uint32_t i = 0; i < move->count; i++) {
        if (bm_link_set_has(&rewiring->set, move->ends[i])) {
            return false;
        }
    }
    return true;
}

static bool pairs_have_other_sign(const bm_rewiring *rewiring, const proposal *move)
{
    for (uint32_t i = 0; i < move->count; i++) {
        if (rewiring->set.indices == NULL || !bm_link_set_has(&rewiring->set, move->ends[i]) ||
            is_positive(rewiring, bm_link_set_index(&rewiring->set, move->ends[i])) ==
                is_positive(rewiring, move->indices[i])) {
            return false;
        }
    }
    return true;
}

/* Links may also change places with those of the other sign (Rubinov and Sporns), or nothing could
 * move in a full matrix of correlations. */
static void try_move(const bm_rewiring *rewiring, const proposal *move)
{
    const bm_arc *links = rewiring->links.ends;
    if (pairs_are_free(rewiring, move)) {
        for (uint32_t i = 0; i < move->count; i++) {
            bm_link_set_erase(&rewiring->set, links[move->indices[i]]);
            place(rewiring, move->indices[i], move->ends[i]);
        }
    } else if (pairs_have_other_sign(rewiring, move)) {
        for (uint32_t i = 0; i < move->count; i++) {
            const size_t holder = bm_link_set_index(&rewiring->set, move->ends[i]);
            place(rewiring, holder, links[move->indices[i]]);
            place(rewiring, move->indices[i], move->ends[i]);
        }
    }
}

/* Any link with the sign of the one at `index`. */
static size_t partner_of(const bm_rewiring *rewiring, size_t index, uint64_t bits)
{
    const size_t positives = rewiring->positive_count;
    return is_positive(rewiring, index)
               ? (size_t)(bits % positives)
               : positives + (size_t)(bits % (rewiring->links.count - positives));
}

static bm_arc reversed(bm_arc arc)
{
    return (bm_arc){arc.target, arc.source};
}

/* Swaps alone cannot reverse every directed triangle (Rao, Jana and Bandyopadhyay). The second arc
 * begins where the first ends. */
static void try_reversal(bm_rewiring *rewiring, size_t first, size_t second)
{
    const bm_arc *arcs = rewiring->links.ends;
    const size_t third = partner_of(rewiring, first, bm_random_bits(&rewiring->random));
    if (arcs[third].source == arcs[second].target && arcs[third].target == arcs[first].source) {
        const proposal move = {
            3,
            {first, second, third},
            {reversed(arcs[third]), reversed(arcs[first]), reversed(arcs[second])}};
        try_move(rewiring, &move);
    }
}

static void try_swap(bm_rewiring *rewiring, size_t index)
{
    const uint64_t bits = bm_random_bits(&rewiring->random);
    const size_t partner = partner_of(rewiring, index, bits >> 1U);
    const bm_arc first = rewiring->links.ends[index];
    bm_arc second = rewiring->links.ends[partner];
    if (!rewiring->is_directed && (bits & 1U) != 0) {
        second = reversed(second);
    }
    if (first.source != second.target && second.source != first.target) {
        const proposal move = {
            2, {index, partner}, {{first.source, second.target}, {second.source, first.target}}};
        try_move(rewiring, &move);
    } else if (rewiring->is_directed && second.source == first.target) {
        try_reversal(rewiring, index, partner);
    }
}

/* Two links swap ends, again and again, unless that would make a self-loop or a repeat. Each move
 * is as likely as its undoing, so in the long run every graph within reach is equally likely. */
void bm_swap_ends(bm_rewiring *rewiring)
{
    const size_t count = rewiring->links.count;
    for (size_t index = 0; index < count && !should_stop(rewiring, index); index++) {
        bm_link_set_put(&rewiring->set, rewiring->links.ends[index], index);
        (void)bm_random_bits(&rewiring->random); /* a seed gives the graph that it gave in 1.0 */
    }
    for (int round = 0; round < SWAPS_PER_LINK && bm_watch_stop(rewiring->watch) == BM_RUNNING;
         round++) {
        for (size_t index = 0; index < count && !should_stop(rewiring, index); index++) {
            try_swap(rewiring, index);
        }
    }
}

/* Numbers the ordered pairs by how far the target lies after the source, around a circle of the
 * nodes. The first half of them is each unordered pair once. */
static bm_arc pair_numbered(uint64_t number, uint32_t node_count)
{
    const uint64_t source = number % node_count;
    return (bm_arc){(uint32_t)source, (uint32_t)((source + 1 + number / node_count) % node_count)};
}

/* Floyd's sampling, which takes one draw a link however dense the graph. */
void bm_redraw_ends(bm_rewiring *rewiring, uint32_t node_count)
{
    const size_t count = rewiring->links.count;
    const uint64_t pairs =
        (uint64_t)node_count * (node_count - 1) / (rewiring->is_directed ? 1 : 2);
    for (size_t index = 0; index < count && !should_stop(rewiring, index); index++) {
        const uint64_t last = pairs - count + index;
        const bm_arc drawn =
            pair_numbered(bm_random_bits(&rewiring->random) % (last + 1), node_count);
        place(rewiring, index,
              bm_link_set_has(&rewiring->set, drawn) ? pair_numbered(last, node_count) : drawn);
    }
}
