#include "run/criterion.h"

#include "run/significance.h"

#include <math.h>

/* Up to this many edges, description length is too strict to be believed when it finds nothing. */
enum { SMALL_NETWORK = 1000 };

/* Counts are compared with randomised graphs this many at a time. */
enum { BATCH = 32 };

typedef struct {
    uint32_t replicates;
    double margin; /* deviations that a random graph's Q exceeds about once in 500 times */
} ensemble_size;

/* Large graphs can afford fewer randomisations, and need fewer: real structure in them stands out
 * by hundreds of deviations. The margin is Student's t times sqrt(1 + 1 / replicates). */
static ensemble_size ensemble_for(const blockmod_graph *graph)
{
    if (graph->edge_count <= 2 * (uint64_t)SMALL_NETWORK) {
        return (ensemble_size){24, 3.3};
    }
    return graph->edge_count <= 20 * (uint64_t)SMALL_NETWORK ? (ensemble_size){10, 4.0}
                                                             : (ensemble_size){4, 9.0};
}

/* The graph and its randomisations get the same quick search, or the graph would have an edge. */
static blockmod_optimiser quick_options(const bm_scan *scan)
{
    blockmod_optimiser options = *scan->options;
    options.method = BLOCKMOD_METHOD_MULTILEVEL;
    options.effort = BLOCKMOD_EFFORT_FAST;
    options.work_share *= 0.4;
    options.restarts = 1;
    options.start = (bm_partial_labels){0};
    return options;
}

static blockmod_status measure_excess(bm_scan *scan, const uint32_t *blocks, uint32_t count)
{
    const ensemble_size size = ensemble_for(scan->graph);
    blockmod_optimiser options = quick_options(scan);
    double observed[BATCH];
    bm_chance nulls[BATCH];
    bm_watch part;
    for (uint32_t i = 0; i < count; i++) {
        blockmod_result *result = NULL;
        options.blocks = blocks[i];
        bm_scan_step(scan, 0.002, &part);
        BM_TRY(bm_search(&options, scan->graph, &part, &result));
        observed[i] = result->q;
        blockmod_result_free(result);
        if (bm_watch_stop(&part) != BM_RUNNING) {
            return BLOCKMOD_OK;
        }
    }
    bm_scan_step(scan, 0.3, &part);
    BM_TRY(bm_chance_scores(&options, scan->graph, &part, size.replicates, count, blocks, observed,
                            nulls));
    for (uint32_t i = 0; i < count && nulls[i].count == size.replicates; i++) {
        scan->counts[blocks[i]].excess = observed[i] - nulls[i].mean - size.margin * nulls[i].sd;
        scan->counts[blocks[i]].null_sd = nulls[i].sd;
    }
    return BLOCKMOD_OK;
}

static blockmod_status measure_missing_excesses(bm_scan *scan)
{
    uint32_t batch[BATCH];
    uint32_t count = 0;
    for (uint32_t blocks = scan->first;
         blocks <= scan->last && bm_watch_stop(scan->watch) == BM_RUNNING; blocks++) {
        if (isnan(scan->counts[blocks].excess)) {
            batch[count++] = blocks;
        }
        if (count == BATCH || (count > 0 && blocks == scan->last)) {
            BM_TRY(measure_excess(scan, batch, count));
            count = 0;
        }
    }
    return BLOCKMOD_OK;
}

bm_judge bm_judge_for(const bm_scan *scan)
{
    const bool wants_excess = scan->options->criterion == BLOCKMOD_CRITERION_EXCESS;
    return (bm_judge){wants_excess ? BLOCKMOD_CRITERION_EXCESS
                                   : BLOCKMOD_CRITERION_DESCRIPTION_LENGTH,
                      bm_length_scale_of(scan->graph)};
}

double bm_judge_value(const bm_judge *judge, const bm_count *count)
{
    return judge->criterion == BLOCKMOD_CRITERION_EXCESS ? count->excess : count->length_saved;
}

/* The least value within the noise of the highest; NaN if a stop left none known. */
static double bar_to_reach(const bm_judge *judge, const bm_scan *scan)
{
    double bar = (double)NAN;
    double top = -INFINITY;
    for (uint32_t blocks = scan->first; blocks <= scan->last; blocks++) {
        const bm_count *count = &scan->counts[blocks];
        if (count->result != NULL && bm_judge_value(judge, count) > top) {
            top = bm_judge_value(judge, count);
            const double noise =
                judge->criterion == BLOCKMOD_CRITERION_EXCESS ? 2 * count->null_sd : 0;
            bar = top - fmin(noise, fabs(top) / 2) - 1e-9 * (1 + fabs(top));
        }
    }
    return bar;
}

static blockmod_status measure_missing_lengths(const bm_judge *judge, bm_scan *scan)
{
    for (uint32_t blocks = scan->first; blocks <= scan->last; blocks++) {
        bm_count *count = &scan->counts[blocks];
        if (count->result != NULL && isnan(count->length_saved)) {
            BM_TRY(bm_length_saved(&judge->scale, count->result, &count->length_saved));
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_judge_counts(const bm_judge *judge, bm_scan *scan, uint32_t *best)
{
    BM_TRY(judge->criterion == BLOCKMOD_CRITERION_EXCESS ? measure_missing_excesses(scan)
                                                         : measure_missing_lengths(judge, scan));
    const double bar = bar_to_reach(judge, scan);
    for (uint32_t blocks = scan->last; blocks >= scan->first; blocks--) {
        const bm_count *count = &scan->counts[blocks];
        if (count->result != NULL && (isnan(bar) || bm_judge_value(judge, count) >= bar)) {
            *best = blocks;
        }
    }
    return BLOCKMOD_OK;
}

/* The model allows repeated edges, so a simple random graph with hubs seems to have structure. The
 * chance that it saves x nats more than its simplicity is below e^-x; anything less needs a test.
 */
blockmod_status bm_judge_doubt(bm_judge *judge, bm_scan *scan, uint32_t best, bool *doubts)
{
    const bm_count *choice = &scan->counts[best];
    *doubts = false;
    if (choice->length_saved <= 0) {
        *doubts = scan->graph->edge_count <= SMALL_NETWORK;
    } else if (choice->length_saved < judge->scale.simplicity + 5) {
        BM_TRY(measure_excess(scan, &best, 1));
        *doubts = choice->excess <= 0;
    }
    if (*doubts) {
        judge->criterion = BLOCKMOD_CRITERION_EXCESS;
    }
    return BLOCKMOD_OK;
}
