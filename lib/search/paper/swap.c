/* Algorithm 1 as a method: Label Swap on one pattern. */
#include "pattern/pattern.h"
#include "search/paper/paper.h"
#include "search/paper/restarts.h"
#include "search/tidy.h"

#include <string.h>

static blockmod_status score_as_communities(const bm_swapper *swapper, uint32_t blocks,
                                            blockmod_result **result)
{
    blockmod_optimiser options = *swapper->options;
    options.blocks = blocks;
    BM_TRY(bm_pattern_communities(blocks, &options.pattern));
    const blockmod_status status =
        bm_result_from_search(&options, swapper->graph, swapper->labels, result);
    blockmod_pattern_free(options.pattern);
    return status;
}

/* Replaces a result with one that has no empty block, numbered in the order of first nodes. */
static blockmod_status drop_empty_blocks(const bm_swapper *swapper, blockmod_result **result)
{
    const uint32_t nodes = swapper->graph->node_count;
    memcpy(swapper->labels, (*result)->labels, nodes * sizeof *swapper->labels);
    const uint32_t used = bm_renumber_blocks(swapper->labels, nodes);
    blockmod_result_free(*result);
    *result = NULL;
    return score_as_communities(swapper, used, result);
}

/* Communities are interchangeable, so only pins tie them to their numbers. */
static blockmod_status report_communities(const bm_swapper *swapper, blockmod_result **result)
{
    BM_TRY(score_as_communities(swapper, swapper->options->blocks, result));
    if (swapper->options->pins.labels == NULL) {
        BM_TRY(drop_empty_blocks(swapper, result));
    }
    return bm_notes_add(&(*result)->notes, "the swap method does not search for a pattern, and "
                                           "none was given, so it looked for communities");
}

static blockmod_status swap_once(const bm_restarts *plan, bm_swapper *swapper, uint32_t variant,
                                 double share, blockmod_result **result)
{
    (void)variant;
    bm_label_swap(swapper, share);
    if (plan->options->pattern == NULL) {
        return bm_result_keep_if_ok(report_communities(swapper, result), result);
    }
    return bm_result_from_search(plan->options, plan->graph, swapper->labels, result);
}

blockmod_status bm_search_swap(const blockmod_optimiser *options, const blockmod_graph *graph,
                               bm_watch *watch, blockmod_result **result)
{
    const bm_restarts plan = {
        .options = options, .graph = graph, .watch = watch, .run = swap_once, .variant_count = 1};
    return bm_best_of_restarts(&plan, result);
}
