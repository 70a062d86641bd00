#include "search/evidence/observed.h"

#include "base/memory.h"
#include "search/evidence/dispersion.h"

#include <math.h>

/* Past this many e-folds from the typical weight, log(1 + x) is log x, or all but nothing. */
static const double FARTHEST_LOG = 20;

/* log2(1 + weight / typical), which is near linear up to the typical weight. Rounding to a float
 * removes every trace of the weights' unit. */
static double damped(double weight, double log_typical)
{
    const double log_ratio = fmax(log(fabs(weight)) - log_typical, -FARTHEST_LOG);
    const double nats = log_ratio < FARTHEST_LOG ? log1p(exp(log_ratio)) : log_ratio;
    return copysign((float)(nats / log(2)), weight);
}

static void damp_weights(const double *weights, uint64_t count, double *results)
{
    double log_sum = 0;
    for (uint64_t at = 0; at < count; at++) {
        log_sum += log(fabs(weights[at]));
    }
    for (uint64_t at = 0; at < count; at++) {
        results[at] = damped(weights[at], log_sum / (double)count);
    }
}

static blockmod_status alter(const blockmod_graph *graph, blockmod_graph *view)
{
    const uint64_t ends = graph->offsets[graph->node_count];
    view->loops = NULL;
    view->loop_count = 0;
    view->degrees = bm_alloc_zeroed(graph->node_count, sizeof *view->degrees);
    view->weights = graph->weights != NULL ? bm_alloc(ends, sizeof *view->weights) : NULL;
    if (view->degrees == NULL || (graph->weights != NULL && view->weights == NULL)) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    if (graph->weights != NULL) {
        damp_weights(graph->weights, ends, view->weights);
    }
    view->degree_sum = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        for (uint64_t at = graph->offsets[node]; at < graph->offsets[node + 1]; at++) {
            view->degrees[node] += fabs(bm_graph_weight(view, at));
        }
        view->degree_sum += view->degrees[node];
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_observe(const blockmod_graph *graph, blockmod_null null, bm_observed *observed)
{
    *observed = (bm_observed){.graph = *graph,
                              .is_altered = graph->weights != NULL || graph->loops != NULL};
    if (observed->is_altered) {
        BM_TRY(alter(graph, &observed->graph));
    }
    bm_null fitted;
    BM_TRY(bm_null_of(&observed->graph, null, 1, &fitted));
    BM_TRY(bm_level_from_graph(&observed->graph, &fitted, &observed->level));
    observed->event = bm_dispersion(&observed->graph, &observed->level);
    return BLOCKMOD_OK;
}

void bm_observed_clear(bm_observed *observed)
{
    bm_level_clear(&observed->level);
    if (observed->is_altered) {
        free(observed->graph.weights);
        free(observed->graph.degrees);
    }
    *observed = (bm_observed){0};
}
