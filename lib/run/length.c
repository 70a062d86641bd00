/* The microcanonical model of Peixoto (Phys. Rev. E 95, 012317, 2017), taken given the degrees, so
 * that blocks earn nothing by sorting nodes by degree. The description has three parts: the labels,
 * the number of edges between each two blocks, and which graph it is among those that fit. */
#include "run/length.h"

#include "ledger/tally.h"

#include <math.h>
#include <string.h>

/* Stirling's series, because lgamma() writes to a global. */
static double log_factorial(double x)
{
    double product = 1;
    while (x < 16) {
        x += 1;
        product *= x;
    }
    const double log_root_two_pi = 0.9189385332046728;
    return (x + 0.5) * log(x) - x + log_root_two_pi + 1 / (12 * x) - 1 / (360 * x * x * x) -
           log(product);
}

static double log_choose(double n, double k)
{
    return log_factorial(n) - log_factorial(k) - log_factorial(n - k);
}

/* Weights vary more than counts do. Measuring them in units of (sum of w^2) / (sum of w) gives them
 * the variance of counts, whatever their own unit. */
static double effective_edges(const blockmod_graph *graph)
{
    double squares = 0;
    for (uint64_t at = 0; at < 2 * graph->edge_count; at++) {
        const double share = bm_graph_weight(graph, at) / graph->degree_sum;
        squares += 2 * share * share;
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const double share = bm_graph_loop(graph, node) / graph->degree_sum;
        squares += 4 * share * share;
    }
    return 1 / squares;
}

/* The model lets two nodes have a Poisson number of edges with mean x = k k' / 2m. That there is at
 * most one has probability (1 + x) / e^x. Nodes are binned by the logarithm of their degree. */
static double simplicity_of(const blockmod_graph *graph)
{
    enum { BINS_PER_DOUBLING = 4, BINS = 32 * BINS_PER_DOUBLING };
    double nodes[BINS] = {0};
    double links[BINS] = {0};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const double count = (double)(graph->offsets[node + 1] - graph->offsets[node]);
        if (count > 0) {
            const size_t bin = (size_t)(BINS_PER_DOUBLING * log2(count));
            nodes[bin]++;
            links[bin] += count;
        }
    }
    double nats = 0;
    for (size_t a = 0; a < BINS; a++) {
        for (size_t b = 0; b < BINS && nodes[a] > 0; b++) {
            const double mean = nodes[b] > 0 ? links[a] / nodes[a] * links[b] / nodes[b] /
                                                   (2 * (double)graph->edge_count)
                                             : 0;
            nats +=
                nodes[a] * nodes[b] / 2 * (mean - log1p(mean)) + (a == b ? nodes[a] * mean / 2 : 0);
        }
    }
    return nats;
}

bm_length_scale bm_length_scale_of(const blockmod_graph *graph)
{
    bm_length_scale scale = {
        .graph = graph, .edge_count = effective_edges(graph), .simplicity = simplicity_of(graph)};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        scale.node_count += graph->degrees[node] > 0 ? 1 : 0;
    }
    return scale;
}

/* The nats for the number of blocks, their sizes and the labels; and the number not empty. */
static double labels_length(const bm_length_scale *scale, const blockmod_result *result,
                            double *used)
{
    const blockmod_graph *graph = scale->graph;
    uint32_t sizes[BLOCKMOD_MAX_BLOCKS] = {0};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        sizes[result->labels[node]] += graph->degrees[node] > 0 ? 1 : 0;
    }
    double length = log_factorial(scale->node_count);
    *used = 0;
    for (uint32_t block = 0; block < result->block_count; block++) {
        length -= log_factorial(sizes[block]);
        *used += sizes[block] > 0 ? 1 : 0;
    }
    return length + log_choose(scale->node_count - 1, *used - 1) + (*used - 1) * log(2);
}

/* The nats saved on the edges, were there `edges` of them in the tally's proportions: the log of
 * the number of ways to pair up their ends, less that with the counts between blocks given, less
 * the cost of giving those counts. */
static double wiring_saved(const bm_tally *tally, double edges, double used_blocks)
{
    const size_t blocks = tally->block_count;
    double saved = log_factorial(2 * edges) - log_factorial(edges) - edges * log(2);
    for (size_t a = 0; a < blocks; a++) {
        const double inner = tally->sigma[a * blocks + a] / tally->null.normaliser * edges;
        saved += log_factorial(inner) + inner * log(2);
        saved -= log_factorial(tally->totals[a] / tally->null.normaliser * 2 * edges);
        for (size_t b = 0; b < a; b++) {
            saved +=
                log_factorial(tally->sigma[a * blocks + b] / tally->null.normaliser * 2 * edges);
        }
    }
    const double pairs = used_blocks * (used_blocks - 1) / 2;
    return saved - log_choose(edges + pairs, pairs);
}

/* Counts every link between two nodes as 1. */
static void count_links(const blockmod_graph *graph, const uint32_t *labels, bm_tally *tally)
{
    const size_t blocks = tally->block_count;
    memset(tally->sigma, 0, blocks * blocks * sizeof *tally->sigma);
    memset(tally->totals, 0, blocks * sizeof *tally->totals);
    tally->null.normaliser = 2 * (double)graph->edge_count;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        for (uint64_t at = graph->offsets[node]; at < graph->offsets[node + 1]; at++) {
            tally->sigma[labels[node] * blocks + labels[graph->neighbours[at]]]++;
        }
        tally->totals[labels[node]] += (double)(graph->offsets[node + 1] - graph->offsets[node]);
    }
}

blockmod_status bm_length_saved(const bm_length_scale *scale, const blockmod_result *result,
                                double *saved)
{
    const blockmod_graph *graph = scale->graph;
    double blocks = 0;
    const double labels = labels_length(scale, result, &blocks);
    const bm_tally weights = bm_result_tally(result);
    *saved = blocks > 1 ? wiring_saved(&weights, scale->edge_count, blocks) - labels : 0;
    if (blocks < 2 || graph->weights == NULL || graph->edge_count == 0) {
        return BLOCKMOD_OK;
    }
    bm_tally links;
    const blockmod_status status = bm_tally_init(&links, result->block_count, &result->null);
    if (status == BLOCKMOD_OK) {
        count_links(graph, result->labels, &links);
        *saved = fmax(*saved, wiring_saved(&links, (double)graph->edge_count, blocks) - labels);
    }
    bm_tally_clear(&links);
    return status;
}
