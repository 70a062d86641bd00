#include "run/significance.h"

#include "base/memory.h"
#include "base/parallel.h"
#include "model/rewire.h"

#include <inttypes.h>
#include <math.h>

/* Scores that differ by less are the same but for rounding. */
static const double ROUNDING = 1e-10;

typedef struct {
    const blockmod_optimiser *options;
    const blockmod_graph *graph;
    bm_watch *watch;
    uint32_t replicates;
    uint32_t search_count;
    const uint32_t *blocks;
    double *scores; /* a row for each replicate; NaN where a stop left a search unfinished */
} ensemble;

static blockmod_status score(const ensemble *all, const blockmod_graph *rewired, uint32_t replicate,
                             uint32_t search)
{
    blockmod_optimiser options = *all->options;
    options.blocks = all->blocks[search];
    options.seed = bm_mix(options.seed + replicate + 1);
    options.threads = options.threads > all->replicates ? options.threads / all->replicates : 1;
    BM_TRY(bm_null_of(rewired, options.null.kind, options.null.gamma, &options.null));
    bm_watch part;
    bm_watch_part(&part, all->watch, 1.0 / all->replicates / all->search_count, true);
    blockmod_result *result = NULL;
    BM_TRY(bm_search(&options, rewired, &part, &result));
    if (bm_watch_stop(&part) == BM_RUNNING) {
        all->scores[(size_t)replicate * all->search_count + search] = result->q;
    }
    blockmod_result_free(result);
    return BLOCKMOD_OK;
}

static blockmod_status run_replicate(void *context, uint32_t replicate, uint32_t thread)
{
    (void)thread;
    const ensemble *all = context;
    const bm_random random = bm_random_stream(~all->options->seed, replicate);
    blockmod_graph *rewired = NULL;
    blockmod_status status =
        bm_graph_rewire(all->graph, all->options->null.kind, random, all->watch, &rewired);
    for (uint32_t search = 0; search < all->search_count && status == BLOCKMOD_OK &&
                              bm_watch_stop(all->watch) == BM_RUNNING;
         search++) {
        status = score(all, rewired, replicate, search);
    }
    blockmod_graph_free(rewired);
    return status;
}

/* Welford's running mean and variance. */
static bm_chance summarise(const ensemble *all, uint32_t search, double observed)
{
    bm_chance null = {0};
    double squares = 0;
    for (size_t replicate = 0; replicate < all->replicates; replicate++) {
        const double q = all->scores[replicate * all->search_count + search];
        if (!isnan(q)) {
            const double step = q - null.mean;
            null.mean += step / ++null.count;
            squares += step * (q - null.mean);
            null.at_least += q >= observed - ROUNDING ? 1 : 0;
        }
    }
    null.sd = null.count > 1 ? sqrt(squares / (null.count - 1)) : 0;
    null.sd = null.sd > ROUNDING ? null.sd : 0;
    return null;
}

blockmod_status bm_chance_scores(const blockmod_optimiser *options, const blockmod_graph *graph,
                                 bm_watch *watch, uint32_t replicates, uint32_t search_count,
                                 const uint32_t *blocks, const double *observed, bm_chance *nulls)
{
    const uint64_t score_count = (uint64_t)replicates * search_count;
    ensemble all = {options,
                    graph,
                    watch,
                    replicates,
                    search_count,
                    blocks,
                    bm_alloc(score_count, sizeof *all.scores)};
    if (all.scores == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint64_t i = 0; i < score_count; i++) {
        all.scores[i] = (double)NAN;
    }
    const blockmod_status status =
        bm_run_jobs(options->threads, replicates, run_replicate, &all, watch);
    for (uint32_t search = 0; search < search_count; search++) {
        nulls[search] = summarise(&all, search, observed[search]);
    }
    free(all.scores);
    return status;
}

blockmod_status bm_add_significance(const blockmod_optimiser *options, const blockmod_graph *graph,
                                    bm_watch *watch, blockmod_result *result)
{
    bm_chance null = {0};
    if (bm_watch_stop(watch) == BM_RUNNING) {
        BM_TRY(bm_chance_scores(options, graph, watch, options->replicates, 1, &options->blocks,
                                &result->q, &null));
    }
    result->significance = (bm_significance){
        .replicates = null.count,
        .null_mean = null.mean,
        .null_sd = null.sd,
        .z = null.sd > 0 ? (result->q - null.mean) / null.sd : (double)NAN,
        .p = (1.0 + null.at_least) / (1.0 + null.count),
    };
    if (null.count == options->replicates) {
        return BLOCKMOD_OK;
    }
    return bm_notes_add(&result->notes,
                        "the run stopped after %" PRIu32 " of %" PRIu32 " randomisations",
                        null.count, options->replicates);
}
