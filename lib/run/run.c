/* A run: the search that the options ask for, from start to finish. */
#include "run/advice.h"
#include "run/choose.h"
#include "run/significance.h"
#include "run/supported.h"

/* Fits a copy of the options to the graph, and starts the watch. */
static blockmod_status begin(const blockmod_optimiser *optimiser, const blockmod_graph *graph,
                             blockmod_optimiser *options, bm_watch *watch)
{
    BM_TRY(blockmod_optimiser_check(optimiser, graph));
    *options = *optimiser;
    if (!bm_chooses_blocks(options)) {
        options->blocks = bm_most_blocks(options);
    }
    BM_TRY(bm_null_of(graph, options->null.kind, options->null.gamma, &options->null));
    bm_watch_start(watch, options->progress, options->progress_data, options->time_limit);
    (void)bm_watch_poll(watch);
    return BLOCKMOD_OK;
}

static blockmod_status end(const bm_watch *watch)
{
    return bm_watch_stop(watch) == BM_STOP_CANCELLED
               ? BM_FAIL(BLOCKMOD_CANCELLED, "the search was cancelled")
               : BLOCKMOD_OK;
}

/* Every way sets the result's `searched_blocks`. */
static blockmod_status find_blocks(const blockmod_optimiser *options, const blockmod_graph *graph,
                                   bm_watch *watch, blockmod_result **result)
{
    if (bm_seeks_evidence(options)) {
        return bm_find_supported(options, graph, watch, result);
    }
    if (bm_chooses_blocks(options)) {
        return bm_choose_blocks(options, graph, watch, result);
    }
    BM_TRY(bm_search(options, graph, watch, result));
    (*result)->searched_blocks = options->blocks;
    return BLOCKMOD_OK;
}

/* On failure the caller frees the result. */
static blockmod_status run(const blockmod_optimiser *options, const blockmod_graph *graph,
                           bm_watch *watch, blockmod_result **result)
{
    const double share = 1.0 / (1.0 + options->replicates);
    bm_watch part;
    bm_watch_part(&part, watch, share, false);
    BM_TRY(find_blocks(options, graph, &part, result));
    BM_TRY(bm_add_advice(options, graph, &part, *result));
    if (options->replicates > 0) {
        bm_watch_part(&part, watch, 1 - share, true);
        BM_TRY(bm_add_significance(options, graph, &part, *result));
    }
    const bm_stop stop = bm_watch_stop(watch);
    (*result)->flags |= (stop == BM_STOP_CANCELLED ? BLOCKMOD_RESULT_CANCELLED : 0U) |
                        (stop == BM_STOP_TIMED_OUT ? BLOCKMOD_RESULT_TIMED_OUT : 0U);
    return BLOCKMOD_OK;
}

blockmod_status blockmod_optimiser_run(const blockmod_optimiser *optimiser,
                                       const blockmod_graph *graph, blockmod_result **result)
{
    BM_REQUIRE_OUTPUT(result);
    BM_REQUIRE(optimiser);
    BM_REQUIRE(graph);
    const double started = bm_seconds();
    blockmod_optimiser options;
    bm_watch watch;
    BM_TRY(begin(optimiser, graph, &options, &watch));
    BM_TRY(bm_result_keep_if_ok(run(&options, graph, &watch, result), result));
    (*result)->search_seconds = bm_seconds() - started;
    return end(&watch);
}

blockmod_status blockmod_optimiser_run_replicates(const blockmod_optimiser *optimiser,
                                                  const blockmod_graph *graph,
                                                  const blockmod_result *result, uint32_t first,
                                                  uint32_t count, double *q)
{
    BM_REQUIRE(optimiser);
    BM_REQUIRE(graph);
    BM_REQUIRE(result);
    BM_REQUIRE(q);
    blockmod_optimiser options;
    bm_watch watch;
    BM_TRY(begin(optimiser, graph, &options, &watch));
    BM_TRY(bm_check_replicable(&options, graph, result));
    BM_TRY(bm_replicate_scores(&options, graph, &watch, result, first, count, q));
    return end(&watch);
}
