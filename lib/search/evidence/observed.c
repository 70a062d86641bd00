/* With r = A - P, sums of r_ij r_ij and r_ij r_ji over all pairs split into a sum over the links,
 * and one of P's alone, which the second moments of the masses give. */
#include "search/evidence/observed.h"

#include <math.h>

/* Of the mean weight. A graph that fits the null model exactly is left with rounding, which must
 * not pass for evidence. */
static const double LEAST_DISPERSION = 1e-4;

typedef struct {
    double squares; /* x_ij x_ij */
    double mirrors; /* x_ij x_ji, which matters only with direction */
} moments;

typedef struct {
    moments weights;   /* with x = A */
    moments residuals; /* with x = A - P */
} pair_sums;

/* P_ij is the sum, over channels, of this factor times i's mass there and j's at the other end. */
static void find_factors(const bm_null *null, double *factors)
{
    for (uint32_t channel = 0; channel < bm_null_channels(null); channel++) {
        const uint32_t layer = channel / null->ends;
        const bool is_target = null->is_directed && channel % 2 == 1;
        factors[channel] =
            is_target ? 0 : bm_layer_sign(layer) * bm_null_rate(1, null->mass_sums[layer]);
    }
}

static double expected(const bm_level *level, const double *factors, uint32_t from, uint32_t to)
{
    double sum = 0;
    for (uint32_t channel = 0; channel < level->channels; channel++) {
        sum += factors[channel] * level->masses[bm_level_slot(level, from, channel)] *
               level->masses[bm_level_slot(level, to, bm_null_opposite(&level->null, channel))];
    }
    return sum;
}

static void add_links(const blockmod_graph *graph, const bm_level *level, const double *factors,
                      uint32_t node, pair_sums *sums)
{
    const uint64_t in_start = bm_graph_in_start(graph, node);
    const uint64_t end = graph->offsets[node + 1];
    const double per_unit = 1 / level->unit;
    uint64_t back = in_start;
    for (uint64_t at = graph->offsets[node]; at < in_start; at++) {
        const uint32_t other = graph->neighbours[at];
        const double weight = bm_graph_weight(graph, at) * per_unit;
        sums->weights.squares += weight * weight;
        sums->residuals.squares += weight * (weight - 2 * expected(level, factors, node, other));
        if (level->null.is_directed) {
            while (back < end && graph->neighbours[back] < other) {
                back++;
            }
            const bool is_returned = back < end && graph->neighbours[back] == other;
            const double returned = is_returned ? bm_graph_weight(graph, back) * per_unit : 0;
            sums->weights.mirrors += weight * returned;
            sums->residuals.mirrors +=
                weight * (returned - 2 * expected(level, factors, other, node));
        }
    }
}

static void add_expectations(const bm_level *level, const double *factors, moments *sums)
{
    const uint32_t channels = level->channels;
    double products[BM_MAX_CHANNELS][BM_MAX_CHANNELS] = {{0}};
    for (uint32_t node = 0; node < level->node_count; node++) {
        const float *masses = level->masses + bm_level_slot(level, node, 0);
        for (uint32_t c = 0; c < channels; c++) {
            for (uint32_t d = 0; d < channels; d++) {
                products[c][d] += (double)masses[c] * masses[d];
            }
        }
    }
    for (uint32_t c = 0; c < channels; c++) {
        const uint32_t far_c = bm_null_opposite(&level->null, c);
        for (uint32_t d = 0; d < channels; d++) {
            const uint32_t far_d = bm_null_opposite(&level->null, d);
            sums->squares += factors[c] * factors[d] * products[c][d] * products[far_c][far_d];
            sums->mirrors += factors[c] * factors[d] * products[c][far_d] * products[far_c][d];
        }
    }
}

/* Arcs that mirror each other tell one thing twice, so their covariance counts too. */
static double variance_of(const bm_level *level, moments sums)
{
    return sums.squares + (level->null.is_directed ? fabs(sums.mirrors) : 0);
}

/* The sum of squared residuals over the sum of weights, which is 1 for Poisson counts. Residuals
 * beyond the weights themselves are the null model's misfit between hubs, and no noise. */
static double dispersion(const blockmod_graph *graph, const bm_level *level)
{
    double factors[BM_MAX_CHANNELS] = {0};
    pair_sums sums = {0};
    find_factors(&level->null, factors);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        add_links(graph, level, factors, node, &sums);
    }
    add_expectations(level, factors, &sums.residuals);
    const double variance =
        fmin(variance_of(level, sums.residuals), variance_of(level, sums.weights));
    const double mean_weight = level->strength_sum / (double)graph->offsets[graph->node_count];
    return fmax(variance / level->null.normaliser, LEAST_DISPERSION * mean_weight);
}

blockmod_status bm_observe(const bm_damped *damped, const bm_null *null, bm_observed *observed)
{
    *observed = (bm_observed){.has_users_q = !damped->is_altered && null->gamma == 1};
    bm_null fitted;
    BM_TRY(bm_null_of(&damped->graph, null->kind, 1, &fitted));
    BM_TRY(bm_level_from_graph(&damped->graph, &fitted, &observed->level));
    observed->event = dispersion(&damped->graph, &observed->level);
    return BLOCKMOD_OK;
}
