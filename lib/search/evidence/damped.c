#include "search/evidence/damped.h"

#include "base/memory.h"

#include <math.h>

/* The most deviation left to the weights' logarithms. Flows that span many powers of ten would
 * otherwise leave half the links without weight. At this spread every link counts, and
 * two classes of weight still differ threefold. */
static const double WIDEST_SPREAD = 0.8;

/* Past this many e-folds from the typical weight, log(1 + x) is log x, or all but nothing. */
static const double FARTHEST_LOG = 20;

/* log2(1 + x), which is near linear up to the typical weight, where x is 1. Rounding to a float
 * removes every trace of the weights' unit. */
static float softened(double log_x)
{
    const double nats = log_x < FARTHEST_LOG ? log1p(exp(fmax(log_x, -FARTHEST_LOG))) : log_x;
    return (float)(nats / log(2));
}

static void damp_weights(const double *weights, uint64_t count, double spread, double *results)
{
    double mean = 0;
    double variance = 0;
    for (uint64_t at = 0; at < count; at++) {
        results[at] = log(fabs(weights[at]));
        mean += results[at] / (double)count;
    }
    for (uint64_t at = 0; at < count; at++) {
        variance += (results[at] - mean) * (results[at] - mean) / (double)count;
    }
    const double power = spread / fmax(sqrt(variance), WIDEST_SPREAD);
    for (uint64_t at = 0; at < count; at++) {
        results[at] = copysign(softened(power * (results[at] - mean)), weights[at]);
    }
}

blockmod_status bm_damp(const blockmod_graph *graph, bool keeps_sizes, bm_damped *damped)
{
    *damped = (bm_damped){*graph, graph->weights != NULL || graph->loops != NULL};
    if (!damped->is_altered) {
        return BLOCKMOD_OK;
    }
    blockmod_graph *view = &damped->graph;
    const uint64_t ends = graph->offsets[graph->node_count];
    view->loops = NULL;
    view->loop_count = 0;
    view->degrees = bm_alloc_zeroed(graph->node_count, sizeof *view->degrees);
    view->weights = graph->weights != NULL ? bm_alloc(ends, sizeof *view->weights) : NULL;
    if (view->degrees == NULL || (graph->weights != NULL && view->weights == NULL)) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    if (graph->weights != NULL) {
        damp_weights(graph->weights, ends, keeps_sizes ? WIDEST_SPREAD : 0, view->weights);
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

void bm_damped_clear(bm_damped *damped)
{
    if (damped->is_altered) {
        free(damped->graph.weights);
        free(damped->graph.degrees);
    }
    *damped = (bm_damped){0};
}
