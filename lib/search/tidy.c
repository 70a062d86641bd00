#include "search/tidy.h"

#include "base/memory.h"
#include "ledger/tally.h"

static bool is_set(const bm_partial_labels *given, uint32_t node)
{
    return given->labels != NULL && given->labels[node] != BLOCKMOD_NONE;
}

/* Q is blind to isolated nodes, so those not pinned join the block of the best-connected node. */
static void place_isolated(const blockmod_optimiser *options, const blockmod_graph *graph,
                           uint32_t *labels)
{
    uint32_t hub = 0;
    double most = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (graph->degrees[node] > most) {
            most = graph->degrees[node];
            hub = node;
        }
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (graph->degrees[node] == 0 && !is_set(&options->pins, node)) {
            labels[node] = labels[hub];
        }
    }
}

/* Relabels the result's nodes, if some of its blocks merge at no cost. That spoils its sums. */
static bool merge_alike(blockmod_result *result, uint32_t *labels)
{
    uint32_t merged_into[BLOCKMOD_MAX_BLOCKS];
    bm_tally sums = bm_result_tally(result);
    if (bm_tally_merge_alike(&sums, merged_into) == result->block_count) {
        return false;
    }
    for (uint32_t node = 0; node < result->node_count; node++) {
        labels[node] = merged_into[labels[node]];
    }
    return true;
}

static blockmod_status score_canonically(const blockmod_graph *graph, const bm_null *null,
                                         uint32_t *labels, blockmod_result **result)
{
    do {
        blockmod_result_free(*result);
        const uint32_t blocks = bm_renumber_blocks(labels, graph->node_count);
        BM_TRY(bm_result_score(graph, labels, blocks, NULL, null, result));
    } while (merge_alike(*result, labels));
    return BLOCKMOD_OK;
}

blockmod_status bm_result_from_search(const blockmod_optimiser *options,
                                      const blockmod_graph *graph, const uint32_t *labels,
                                      blockmod_result **result)
{
    *result = NULL;
    uint32_t *tidied = bm_copy(labels, graph->node_count, sizeof *labels);
    if (tidied == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    place_isolated(options, graph, tidied);
    const blockmod_status status = options->pattern == NULL && options->pins.labels == NULL
                                       ? score_canonically(graph, &options->null, tidied, result)
                                       : bm_result_score(graph, tidied, options->blocks,
                                                         options->pattern, &options->null, result);
    free(tidied);
    return status;
}
