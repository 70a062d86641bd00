/* Assembly from arcs, against a dense matrix. */
#include "graph/assemble.h"
#include "support/support.h"

#include <math.h>

enum { MOST_NODES = 24 };

typedef struct {
    uint32_t node_count;
    bool directed;
    double sums[MOST_NODES][MOST_NODES]; /* by source and target */
    double heaviest[MOST_NODES][MOST_NODES];
} dense;

static double heavier(double first, double second)
{
    return fabs(first) == fabs(second) ? fmax(first, second)
                                       : (fabs(first) > fabs(second) ? first : second);
}

static void add_arc(bm_arcs *arcs, dense *truth, uint32_t source, uint32_t target, double weight)
{
    assert_ok(bm_arcs_add(arcs, source, target, weight));
    truth->sums[source][target] += weight;
    truth->heaviest[source][target] = heavier(truth->heaviest[source][target], weight);
}

/* Weights are quarters, so that sums are exact in any order. */
static dense draw_arcs(bm_random *random, uint32_t kind, bm_arcs *arcs)
{
    dense truth = {.node_count = 1 + bm_random_below(random, MOST_NODES),
                   .directed = (kind & BLOCKMOD_GRAPH_DIRECTED) != 0};
    const bool weighted = bm_random_below(random, 2);
    const bool both_ways = bm_random_below(random, 3) == 0;
    for (uint32_t left = bm_random_below(random, 120); left > 0; left--) {
        const uint32_t source = bm_random_below(random, truth.node_count);
        const uint32_t target = bm_random_below(random, truth.node_count);
        double weight = weighted ? bm_random_below(random, 9) / 4.0 : 1;
        if ((kind & BLOCKMOD_GRAPH_SIGNED) != 0 && bm_random_below(random, 2) == 0) {
            weight = -weight;
        }
        add_arc(arcs, &truth, source, target, weight);
        if (both_ways) {
            add_arc(arcs, &truth, target, source, weight);
        }
    }
    return truth;
}

static double expected_weight(const dense *truth, bm_repeats repeats, uint32_t i, uint32_t j)
{
    if (truth->directed) {
        return repeats == BM_REPEATS_ONCE ? truth->heaviest[i][j] : truth->sums[i][j];
    }
    if (repeats == BM_REPEATS_ONCE) {
        return heavier(truth->heaviest[i][j], truth->heaviest[j][i]);
    }
    bool one_way = repeats == BM_REPEATS_SUM_UNLESS_MIRRORED;
    for (uint32_t a = 0; a < truth->node_count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            one_way = one_way && truth->sums[a][b] == truth->sums[b][a];
        }
    }
    return truth->sums[i][j] + (one_way || i == j ? 0 : truth->sums[j][i]);
}

/* Checks a node's links in one direction, and returns the sum of their magnitudes. */
static double assert_links(const blockmod_graph *graph, const dense *truth, bm_repeats repeats,
                           uint32_t node, bool incoming)
{
    const uint32_t *neighbours = NULL;
    const double *weights = NULL;
    const uint32_t count = incoming
                               ? blockmod_graph_in_neighbours(graph, node, &neighbours, &weights)
                               : blockmod_graph_neighbours(graph, node, &neighbours, &weights);
    uint32_t at = 0;
    double sum = 0;
    for (uint32_t other = 0; other < truth->node_count; other++) {
        const double weight = incoming ? expected_weight(truth, repeats, other, node)
                                       : expected_weight(truth, repeats, node, other);
        if (other != node && weight != 0) {
            assert_int_equal(neighbours[at], other);
            assert_near(weights != NULL ? weights[at] : 1, weight, 0);
            sum += fabs(weight);
            at++;
        }
    }
    assert_int_equal(count, at);
    return sum;
}

static void assert_matches(const blockmod_graph *graph, const dense *truth, bm_repeats repeats)
{
    double degree_sum = 0;
    uint64_t links = 0;
    uint32_t loops = 0;
    bool weighted = false;
    for (uint32_t i = 0; i < truth->node_count; i++) {
        const double loop = expected_weight(truth, repeats, i, i);
        const double out = assert_links(graph, truth, repeats, i, false);
        const double in = assert_links(graph, truth, repeats, i, true);
        const double degree = 2 * fabs(loop) + out + (truth->directed ? in : 0);
        assert_near(blockmod_graph_self_loop(graph, i), loop, 0);
        assert_near(blockmod_graph_degree(graph, i), degree, 0);
        loops += loop != 0;
        links += blockmod_graph_neighbours(graph, i, NULL, NULL);
        degree_sum += degree;
        for (uint64_t at = graph->offsets[i]; at < graph->offsets[i + 1]; at++) {
            weighted |= bm_graph_weight(graph, at) != 1;
        }
    }
    assert_int_equal(blockmod_graph_edge_count(graph), truth->directed ? links : links / 2);
    assert_int_equal(blockmod_graph_self_loop_count(graph), loops);
    assert_int_equal(graph->weights != NULL, weighted);
    assert_near(blockmod_graph_total_weight(graph), degree_sum / 2, 0);
}

static void random_arcs_give_the_dense_matrix(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 1200; seed++) {
        bm_random random = bm_random_stream(seed, 0);
        bm_arcs arcs = {0};
        const uint32_t kind = seed & (BLOCKMOD_GRAPH_DIRECTED | BLOCKMOD_GRAPH_SIGNED);
        const dense truth = draw_arcs(&random, kind, &arcs);
        const bm_repeats repeats = (bm_repeats)(seed % 3);
        const bm_assembly assembly = {truth.node_count, kind, NULL, repeats, 1};
        blockmod_graph *kept = NULL;
        blockmod_graph *cleared = NULL;
        assert_ok(bm_graph_assemble(&assembly, &arcs, &kept));
        assert_ok(bm_graph_assemble_and_clear(&assembly, &arcs, &cleared));
        assert_null(arcs.ends);
        assert_matches(kept, &truth, repeats);
        assert_matches(cleared, &truth, repeats);
        blockmod_graph_free(kept);
        blockmod_graph_free(cleared);
    }
}

/* Hubs leave some parts without rows, and repeats, loops and cancelled pairs shorten the others. */
static void threads_change_nothing(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 6; seed++) {
        bm_random random = bm_random_stream(seed, 0);
        const uint32_t node_count = seed < 2 ? 3 : 700;
        bm_arcs arcs = {0};
        for (uint32_t i = 0; i < 200000; i++) {
            const uint32_t source = bm_random_below(&random, node_count);
            const uint32_t target = bm_random_below(&random, node_count);
            const double weight = seed < 4 ? 0.1 * bm_random_below(&random, 5) - 0.2 : 1;
            assert_int_equal(bm_arcs_add(&arcs, source, target, weight), BLOCKMOD_OK);
        }
        const uint32_t kind = BLOCKMOD_GRAPH_SIGNED | (seed % 2 == 1 ? BLOCKMOD_GRAPH_DIRECTED : 0);
        bm_assembly assembly = {node_count, kind, NULL, BM_REPEATS_SUM, 1};
        blockmod_graph *alone = NULL;
        blockmod_graph *shared = NULL;
        assert_ok(bm_graph_assemble(&assembly, &arcs, &alone));
        assembly.threads = 6;
        assert_ok(bm_graph_assemble_and_clear(&assembly, &arcs, &shared));
        assert_same_graph(shared, alone);
        blockmod_graph_free(alone);
        blockmod_graph_free(shared);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(random_arcs_give_the_dense_matrix),
                                       cmocka_unit_test(threads_change_nothing)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
