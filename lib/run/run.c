/* A run: the search that the options ask for, from start to finish. */
#include "pattern/pattern.h"
#include "run/choose.h"
#include "run/significance.h"

/* Leaves in options->blocks the count that the result was searched with. */
static blockmod_status find_blocks(blockmod_optimiser *options, const blockmod_graph *graph,
                                   bm_watch *watch, blockmod_result **result)
{
    if (options->pattern != NULL) {
        options->blocks = options->pattern->block_count;
    }
    if (!bm_chooses_blocks(options)) {
        return bm_search(options, graph, watch, result);
    }
    uint32_t chosen = 0;
    BM_TRY(bm_choose_blocks(options, graph, watch, &chosen, result));
    options->blocks = chosen;
    return BLOCKMOD_OK;
}

static blockmod_status run(blockmod_optimiser *options, const blockmod_graph *graph,
                           bm_watch *watch, blockmod_result **result)
{
    const double share = 1.0 / (1.0 + options->replicates);
    bm_watch part;
    bm_watch_part(&part, watch, share, false);
    BM_TRY(find_blocks(options, graph, &part, result));
    if (options->replicates == 0) {
        return BLOCKMOD_OK;
    }
    /* The start describes this graph, not its randomisations. */
    options->start = (bm_partial_labels){0};
    bm_watch_part(&part, watch, 1 - share, true);
    return bm_result_keep_if_ok(bm_add_significance(options, graph, &part, *result), result);
}

blockmod_status blockmod_optimiser_run(const blockmod_optimiser *optimiser,
                                       const blockmod_graph *graph, blockmod_result **result)
{
    BM_REQUIRE_OUTPUT(result);
    BM_REQUIRE(optimiser);
    BM_REQUIRE(graph);
    BM_TRY(blockmod_optimiser_check(optimiser, graph));
    const double started = bm_seconds();
    blockmod_optimiser options = *optimiser;
    BM_TRY(bm_null_of(graph, options.null.kind, options.null.gamma, &options.null));
    bm_watch watch;
    bm_watch_start(&watch, options.progress, options.progress_data, options.time_limit);
    (void)bm_watch_poll(&watch);
    BM_TRY(run(&options, graph, &watch, result));
    (*result)->search_seconds = bm_seconds() - started;
    const bm_stop stop = bm_watch_stop(&watch);
    if (stop == BM_STOP_CANCELLED) {
        (*result)->flags |= BLOCKMOD_RESULT_CANCELLED;
        return BM_FAIL(BLOCKMOD_CANCELLED, "the search was cancelled");
    }
    (*result)->flags |= stop == BM_STOP_TIMED_OUT ? BLOCKMOD_RESULT_TIMED_OUT : 0;
    return BLOCKMOD_OK;
}
