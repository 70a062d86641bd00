#include "run/doubt.h"

#include <math.h>

/* Up to this many edges, description length is too strict to be believed when it finds nothing. */
enum { SMALL_NETWORK = 1000 };

/* Nodes are binned by the logarithm of their number of links, finely enough to stand for them. */
enum { BINS_PER_DOUBLING = 4, BINS = 32 * BINS_PER_DOUBLING };

typedef struct {
    double nodes[BINS];
    double links[BINS];
} histogram;

/* How many links have this node at their first end, or at their second. */
static uint64_t links_at(const blockmod_graph *graph, const bm_null *null, uint32_t node,
                         uint32_t end)
{
    const uint64_t in_start = bm_graph_in_start(graph, node);
    if (null->is_directed && end == 1) {
        return graph->offsets[node + 1] - in_start;
    }
    const bool is_elsewhere = null->kind == BLOCKMOD_NULL_TWO_MODE && graph->sides[node] != end;
    return is_elsewhere ? 0 : in_start - graph->offsets[node];
}

static histogram bin_nodes(const blockmod_graph *graph, const bm_null *null, uint32_t end)
{
    histogram bins = {{0}, {0}};
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const double count = (double)links_at(graph, null, node, end);
        if (count > 0) {
            const size_t bin = (size_t)(BINS_PER_DOUBLING * log2(count));
            bins.nodes[bin]++;
            bins.links[bin] += count;
        }
    }
    return bins;
}

/* The nats that any graph saves by having no repeated edges or loops. The block model lets two
 * nodes have a Poisson number of edges, with a mean x that their degrees give. That there is at
 * most one has probability (1 + x) / e^x. */
static double simplicity_of(const blockmod_graph *graph, const bm_null *null)
{
    const histogram first = bin_nodes(graph, null, 0);
    const histogram second = null->ends == 2 ? bin_nodes(graph, null, 1) : first;
    const double orders = null->ends == 2 ? 1 : 2; /* in which the loops below meet each pair */
    double nats = 0;
    for (size_t a = 0; a < BINS; a++) {
        for (size_t b = 0; b < BINS && first.nodes[a] > 0; b++) {
            if (second.nodes[b] > 0) {
                const double mean = first.links[a] / first.nodes[a] * second.links[b] /
                                    second.nodes[b] / (orders * (double)graph->edge_count);
                const double loops = a == b ? first.nodes[a] * mean : 0;
                nats += (first.nodes[a] * second.nodes[b] * (mean - log1p(mean)) + loops) / orders;
            }
        }
    }
    return nats;
}

bm_doubt bm_doubt_of(const blockmod_graph *graph, const bm_null *null, double length_saved)
{
    if (length_saved <= 0) {
        return graph->edge_count <= SMALL_NETWORK ? BM_MAY_MISS : BM_TRUSTED;
    }
    return length_saved < simplicity_of(graph, null) + BM_SAFE_NATS ? BM_MAY_INVENT : BM_TRUSTED;
}
