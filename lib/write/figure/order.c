/* The order in which the panels show nodes. Isolated ones are in no block's structure, so they are
 * left out. */
#include "write/figure/figure.h"

#include "base/memory.h"
#include "base/random.h"

enum { BLOCK_BITS = 12 };
_Static_assert(BLOCKMOD_MAX_BLOCKS <= 1 << BLOCK_BITS && BM_MAX_LEVELS * BLOCK_BITS < 64,
               "a group must fit in 64 bits");

/* Levels nest, so in this order every block of every level is one run. */
static uint64_t group_of(const bm_figure *figure, uint32_t node)
{
    const blockmod_result *result = figure->result;
    uint64_t group = result->level_count == 0 ? result->labels[node] : 0;
    for (uint32_t level = 0; level < result->level_count; level++) {
        group = group << BLOCK_BITS | result->levels[level]->labels[node];
    }
    return 2 * group + (figure->graph->sides != NULL ? figure->graph->sides[node] : 0U);
}

static int compare_ranks(const void *left, const void *right)
{
    const bm_ranked_node *a = left;
    const bm_ranked_node *b = right;
    if (a->group != b->group) {
        return a->group < b->group ? -1 : 1;
    }
    if (a->degree != b->degree) {
        return a->degree > b->degree ? -1 : 1;
    }
    return (a->tie_break > b->tie_break) - (a->tie_break < b->tie_break);
}

blockmod_status bm_order_nodes(bm_figure *figure)
{
    const blockmod_graph *graph = figure->graph;
    figure->order = bm_alloc(graph->node_count, sizeof *figure->order);
    figure->sizes = bm_alloc_zeroed(figure->result->block_count, sizeof *figure->sizes);
    if (figure->order == NULL || figure->sizes == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    /* Nodes that are close in a file are often linked, which would show as stripes in the bins. */
    const bool scatter = graph->node_count > BM_MAX_BINS;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (graph->degrees[node] > 0) {
            figure->order[figure->shown++] = (bm_ranked_node){
                graph->degrees[node], scatter ? bm_mix(node) : node, group_of(figure, node), node};
            figure->sizes[figure->result->labels[node]]++;
        }
    }
    qsort(figure->order, figure->shown, sizeof *figure->order, compare_ranks);
    return BLOCKMOD_OK;
}

uint32_t bm_run_end(const bm_figure *figure, const uint32_t *labels, uint32_t rank)
{
    const uint32_t label = labels[figure->order[rank].node];
    while (rank < figure->shown && labels[figure->order[rank].node] == label) {
        rank++;
    }
    return rank;
}

uint32_t bm_largest_blocks(const bm_figure *figure, uint32_t room, uint32_t *blocks)
{
    const uint32_t *sizes = figure->sizes;
    const uint32_t block_count = figure->result->block_count;
    uint32_t count = 0;
    for (uint32_t block = 0; block < block_count; block++) {
        uint32_t ahead = 0;
        for (uint32_t other = 0; other < block_count && ahead < room; other++) {
            ahead += sizes[other] > sizes[block] || (sizes[other] == sizes[block] && other < block);
        }
        if (ahead < room && sizes[block] > 0) {
            blocks[count++] = block;
        }
    }
    return count;
}
