#include "ledger/level.h"

#include "base/hints.h"
#include "base/memory.h"

#include <math.h>

/* Past this, links are already invisible beside the null model, and floats would overflow. */
static const double LARGEST_GAMMA = 1e12;

static double largest_weight(const blockmod_graph *graph)
{
    double largest = graph->weights == NULL && graph->edge_count > 0 ? 1 : 0;
    for (uint64_t at = 0; graph->weights != NULL && at < 2 * graph->edge_count; at++) {
        largest = fabs(graph->weights[at]) > largest ? fabs(graph->weights[at]) : largest;
    }
    for (uint32_t node = 0; graph->loops != NULL && node < graph->node_count; node++) {
        largest = fmax(fabs(graph->loops[node]), largest);
    }
    return largest;
}

/* The graph's own lists serve, unless direction or sides cut them or signs reorder them. */
static blockmod_status allocate_links(const blockmod_graph *graph, bm_level *level)
{
    const uint64_t links = 2 * graph->edge_count + 1; /* copy_links() writes one ahead */
    const uint64_t slots = (uint64_t)level->node_count * level->channels;
    const bool is_weighted = graph->weights != NULL || level->unit != 1;
    level->owns_offsets = level->channels > 1;
    level->owns_neighbours = level->null.layers > 1;
    level->offsets =
        level->owns_offsets ? bm_alloc_zeroed(slots + 1, sizeof *level->offsets) : graph->offsets;
    level->neighbours =
        level->owns_neighbours ? bm_alloc(links, sizeof *level->neighbours) : graph->neighbours;
    level->weights = is_weighted ? bm_alloc(links, sizeof *level->weights) : NULL;
    return level->offsets == NULL || (level->owns_neighbours && level->neighbours == NULL) ||
                   (is_weighted && level->weights == NULL)
               ? BLOCKMOD_ERROR_MEMORY
               : BLOCKMOD_OK;
}

/* Where, in the graph's list of a node's links, those of end 1 begin. */
static uint64_t second_end(const blockmod_graph *graph, const bm_null *null, uint32_t node)
{
    return null->kind == BLOCKMOD_NULL_TWO_MODE && graph->sides[node] == 1
               ? graph->offsets[node]
               : bm_graph_in_start(graph, node);
}

/* Copies the graph's links from `first` to `end` - 1 that lie in `layer`. Returns the next free
 * place. */
BM_INLINE uint64_t copy_links(const blockmod_graph *graph, uint64_t first, uint64_t end,
                              uint32_t layer, bm_level *level, uint64_t place)
{
    if (level->weights == NULL && !level->owns_neighbours) {
        return end;
    }
    /* Signs come in no order, so each link is written, and kept only if it belongs. */
    for (uint64_t at = first; at < end; at++) {
        const double weight = bm_layer_sign(layer) * bm_graph_weight(graph, at);
        if (level->owns_neighbours) {
            level->neighbours[place] = graph->neighbours[at];
        }
        if (level->weights != NULL) {
            level->weights[place] = (float)(weight / level->unit);
        }
        place += weight < 0 ? 0 : 1;
    }
    return place;
}

BM_INLINE void copy_node(const blockmod_graph *graph, const bm_null *null, uint32_t node,
                         bm_level *level)
{
    const uint64_t bounds[] = {graph->offsets[node], second_end(graph, null, node),
                               graph->offsets[node + 1]};
    const double loop = (null->is_directed ? 1 : 2) * (bm_graph_loop(graph, node) / level->unit);
    double masses[BM_MAX_CHANNELS];
    bm_null_masses(null, graph, node, masses);
    size_t slot = bm_level_slot(level, node, 0);
    for (uint32_t layer = 0; layer < null->layers; layer++) {
        for (uint32_t end = 0; end < null->ends; end++, slot++) {
            const uint64_t next =
                copy_links(graph, bounds[end == 0 ? 0 : 1], bounds[end == 0 ? 1 : 2], layer, level,
                           level->offsets[slot]);
            if (level->owns_offsets) {
                level->offsets[slot + 1] = next;
            }
            const double inner = bm_layer_sign(layer) * loop;
            if (inner > 0) { /* zeros left unwritten take no memory */
                level->inners[slot] = (float)inner;
            }
            level->masses[slot] = (float)(masses[layer * null->ends + end] / level->unit);
        }
    }
    level->strengths[node] = (float)(graph->degrees[node] / level->unit);
}

/* With the usual single channel as a constant, the compiler drops most of copy_node(). */
static void copy_nodes(const blockmod_graph *graph, const bm_null *null, bm_level *level)
{
    bm_null plain = *null;
    bm_level copy = *level;
    plain.layers = plain.ends = 1;
    for (uint32_t node = 0; node < copy.node_count; node++) {
        if (copy.channels == 1) {
            copy_node(graph, &plain, node, &copy);
        } else {
            copy_node(graph, null, node, &copy);
        }
    }
}

static double squared_weights(const bm_level *level, uint32_t node)
{
    if (level->weights == NULL) {
        return (double)bm_level_links(level, node, node + 1);
    }
    double sum = 0;
    for (uint64_t at = bm_level_begin(level, node); at < bm_level_begin(level, node + 1); at++) {
        sum += (double)level->weights[at] * level->weights[at];
    }
    return sum;
}

/* Summing the floats themselves keeps the sums that vanish for the graph near 0 for the level. */
static void sum_nodes(bm_level *level)
{
    bm_null *null = &level->null;
    for (uint32_t layer = 0; layer < null->layers; layer++) {
        double sum = 0;
        for (uint32_t node = 0; node < level->node_count; node++) {
            sum += level->masses[bm_level_slot(level, node, layer * null->ends)];
        }
        null->mass_sums[layer] = sum;
    }
    double strength_sum = 0;
    for (uint32_t node = 0; node < level->node_count; node++) {
        strength_sum += level->strengths[node];
    }
    level->strength_sum = strength_sum;
    null->normaliser = null->is_directed ? level->strength_sum / 2 : level->strength_sum;
}

blockmod_status bm_level_from_graph(const blockmod_graph *graph, const bm_null *null,
                                    bm_level *level)
{
    *level = (bm_level){.node_count = graph->node_count,
                        .channels = bm_null_channels(null),
                        .null = *null,
                        .unit = largest_weight(graph)};
    level->null.gamma = fmin(null->gamma, LARGEST_GAMMA);
    BM_TRY(allocate_links(graph, level));
    BM_TRY(bm_level_allocate_nodes(level));
    copy_nodes(graph, null, level);
    sum_nodes(level);
    for (uint32_t node = 0; node < level->node_count; node++) {
        bm_level_set_spread(level, node, squared_weights(level, node));
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_level_allocate_nodes(bm_level *level)
{
    const uint64_t slots = (uint64_t)level->node_count * level->channels;
    level->masses = bm_alloc_zeroed(slots, sizeof *level->masses);
    level->inners = bm_alloc_zeroed(slots, sizeof *level->inners);
    level->strengths = bm_alloc_zeroed(level->node_count, sizeof *level->strengths);
    level->spreads = bm_alloc_zeroed(level->node_count, sizeof *level->spreads);
    return level->masses && level->inners && level->strengths && level->spreads
               ? BLOCKMOD_OK
               : BLOCKMOD_ERROR_MEMORY;
}

blockmod_status bm_level_pin(bm_level *level, const uint32_t *pins)
{
    if (pins == NULL) {
        return BLOCKMOD_OK;
    }
    level->pins = bm_alloc(level->node_count, sizeof *level->pins);
    if (level->pins == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t node = 0; node < level->node_count; node++) {
        level->pins[node] = pins[node] != BLOCKMOD_NONE ? (bm_label)pins[node] : BM_NO_LABEL;
    }
    return BLOCKMOD_OK;
}

void bm_level_clear(bm_level *level)
{
    if (level->owns_offsets) {
        free(level->offsets);
    }
    if (level->owns_neighbours) {
        free(level->neighbours);
    }
    free(level->weights);
    free(level->masses);
    free(level->inners);
    free(level->strengths);
    free(level->spreads);
    free(level->pins);
    free(level->partners);
    *level = (bm_level){0};
}
