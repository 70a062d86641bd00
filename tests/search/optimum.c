/* The default search against known optima. */
#include "support/search.h"

#include <math.h>

enum { TINY = 7 };

static double brute_force(const blockmod_graph *graph, uint32_t blocks,
                          const blockmod_pattern *pattern, double gamma, const uint32_t *pins)
{
    uint32_t labels[TINY];
    double best = -INFINITY;
    for (uint32_t code = 0; code < (uint32_t)lround(pow(blocks, TINY)); code++) {
        for (uint32_t node = 0, rest = code; node < TINY; node++, rest /= blocks) {
            labels[node] = pins != NULL && pins[node] != BLOCKMOD_NONE ? pins[node] : rest % blocks;
        }
        best = fmax(best, q_by_definition(graph, labels, blocks, pattern, gamma));
    }
    return best;
}

static void tiny_graphs_reach_the_brute_force_optimum(void **state)
{
    (void)state;
    static const char *const patterns[] = {NULL, "+--/--+/-+-", NULL,
                                           "2,-0.5,0/-0.5,-1,1.5/0,1.5,0.25", "++-/+--/--+"};
    const uint32_t some_pins[TINY] = {1, BLOCKMOD_NONE, 0, BLOCKMOD_NONE, BLOCKMOD_NONE,
                                      1, BLOCKMOD_NONE};
    for (uint32_t seed = 0; seed < 40; seed++) {
        bm_random random = bm_random_stream(seed, 0);
        blockmod_graph *graph = random_graph(&random, TINY, 6 + seed % 11, seed % 2 == 0);
        blockmod_pattern *pattern =
            patterns[seed % 5] != NULL ? pattern_of(patterns[seed % 5]) : NULL;
        const uint32_t blocks = seed % 5 == 2 ? 2 : 3;
        const uint32_t *pins = seed % 4 == 3 ? some_pins : NULL;
        const double gamma = seed % 3 == 0 ? 0.5 + bm_random_unit(&random) : 1;
        blockmod_optimiser *optimiser = optimiser_with(blocks, BLOCKMOD_EFFORT_NORMAL);
        assert_ok(blockmod_optimiser_set_pattern(optimiser, pattern));
        assert_ok(blockmod_optimiser_set_gamma(optimiser, gamma));
        assert_ok(blockmod_optimiser_set_pins(optimiser, TINY, pins));
        assert_near(q_of(optimiser, graph), brute_force(graph, blocks, pattern, gamma, pins), 1e-9);
        blockmod_optimiser_free(optimiser);
        blockmod_pattern_free(pattern);
        blockmod_graph_free(graph);
    }
}

static void cliques_reach_the_upper_bound(void **state)
{
    (void)state;
    for (uint32_t blocks = 1; blocks <= 40; blocks += blocks < 6 ? 1 : 17) {
        uint32_t sizes[40];
        for (uint32_t block = 0; block < blocks; block++) {
            sizes[block] = 5;
        }
        char name[32];
        (void)snprintf(name, sizeof name, "communities:%u", blocks);
        blockmod_pattern *pattern = pattern_of(name);
        blockmod_graph *graph = NULL;
        assert_ok(blockmod_graph_generate_from_pattern(pattern, sizes, 1, 0, 1, &graph));
        blockmod_optimiser *optimiser = fast_optimiser(blocks);
        assert_near(q_of(optimiser, graph), 2 - 2.0 / blocks, 1e-12);
        blockmod_optimiser_free(optimiser);
        blockmod_graph_free(graph);
        blockmod_pattern_free(pattern);
    }
}

/* No labelling beats a block for each node, since splitting never lowers Q. */
static void as_many_blocks_as_nodes_come_close_to_the_ceiling(void **state)
{
    (void)state;
    blockmod_graph *graph = classic_graph("dolphins");
    uint32_t alone[62];
    for (uint32_t node = 0; node < 62; node++) {
        alone[node] = node;
    }
    blockmod_optimiser *optimiser = optimiser_with(62, BLOCKMOD_EFFORT_NORMAL);
    assert_near(q_of(optimiser, graph), q_by_definition(graph, alone, 62, NULL, 1), 0.05);
    blockmod_optimiser_free(optimiser);
    blockmod_graph_free(graph);
}

static void the_classics_reach_their_best_known_values(void **state)
{
    (void)state;
    static const uint32_t counts[] = {2, 3, 4, 5, 6, 8};
    static const struct {
        const char *name;
        double q[6];
    } networks[] = {
        {"southern-women", {1, 1, 1.149855, 1.269032, 1.274334, 1.322308}},
        {"karate", {0.743590, 0.850263, 0.927186, 0.982742, 1.058185, 1.150723}},
        {"dolphins", {0.805467, 0.988371, 1.053598, 1.115264, 1.147680, 1.216408}},
    };
    for (size_t i = 0; i < COUNT_OF(networks); i++) {
        blockmod_graph *graph = classic_graph(networks[i].name);
        for (size_t j = 0; j < COUNT_OF(counts); j++) {
            blockmod_optimiser *optimiser = optimiser_with(counts[j], BLOCKMOD_EFFORT_NORMAL);
            assert_near(q_of(optimiser, graph), networks[i].q[j], 1e-6);
            blockmod_optimiser_free(optimiser);
        }
        blockmod_graph_free(graph);
    }
}

static void planted_blocks_are_found_with_a_free_or_a_fixed_pattern(void **state)
{
    (void)state;
    for (planted_kind kind = 0; kind < PLANTED_KINDS; kind++) {
        planted truth = plant(kind, 12, 100, 1);
        blockmod_optimiser *optimiser = optimiser_with(12, BLOCKMOD_EFFORT_NORMAL);
        for (int fixed = 0; fixed < 2; fixed++) {
            assert_ok(blockmod_optimiser_set_pattern(optimiser, fixed ? truth.pattern : NULL));
            blockmod_result *result = result_of(optimiser, truth.graph);
            assert_true(blockmod_result_q(result) >= planted_q(&truth) - 1e-9);
            assert_true(planted_ari(&truth, result) > 0.95);
            blockmod_result_free(result);
        }
        blockmod_optimiser_free(optimiser);
        planted_clear(&truth);
    }
}

static void assert_fast_recovers(planted_kind kind, uint32_t block_size)
{
    planted truth = plant(kind, 8, block_size, 1);
    blockmod_optimiser *optimiser = fast_optimiser(8);
    blockmod_result *result = result_of(optimiser, truth.graph);
    assert_true(planted_ari(&truth, result) > 0.99);
    blockmod_result_free(result);
    blockmod_optimiser_free(optimiser);
    planted_clear(&truth);
}

static void fast_recovers_a_graph_too_random_to_cluster(void **state)
{
    (void)state;
    assert_fast_recovers(BIPARTITE_PAIRS, 4000);
}

static void fast_recovers_blocks_whose_only_clusters_are_chance(void **state)
{
    (void)state;
    assert_fast_recovers(COMMUNITIES, 1600);
    assert_fast_recovers(BIPARTITE_PAIRS, 1600);
}

static void the_unit_of_weight_does_not_matter(void **state)
{
    (void)state;
    static const double units[] = {1e200, 1e-200, 2147483648.0, 1e-320};
    for (size_t i = 0; i < COUNT_OF(units); i++) {
        const double w = units[i];
        blockmod_graph *graph = NULL;
        assert_ok(blockmod_graph_from_edges(6, 7, (uint32_t[]){0, 0, 1, 3, 3, 4, 2},
                                            (uint32_t[]){1, 2, 2, 4, 5, 5, 3},
                                            (double[]){w, w, w, w, w, w, w}, &graph));
        blockmod_optimiser *optimiser = fast_optimiser(2);
        fix_pattern(optimiser, "+0/0+");
        assert_near(q_of(optimiser, graph), 5.0 / 14, 1e-12);
        blockmod_optimiser_free(optimiser);
        blockmod_graph_free(graph);
    }
}

static void ties_end_for_every_seed(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(7, "0-1 0-2 0-5 0-6 1-2 1-4 2-3 2-5 2-6 3-4");
    blockmod_optimiser *optimiser = fast_optimiser(2);
    fix_pattern(optimiser, "+0/0+");
    for (uint64_t seed = 0; seed < 50; seed++) {
        assert_ok(blockmod_optimiser_set_seed(optimiser, seed));
        assert_near(q_of(optimiser, graph), 31.0 / 200, 1e-12);
    }
    blockmod_optimiser_free(optimiser);
    blockmod_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tiny_graphs_reach_the_brute_force_optimum),
        cmocka_unit_test(cliques_reach_the_upper_bound),
        cmocka_unit_test(as_many_blocks_as_nodes_come_close_to_the_ceiling),
        cmocka_unit_test(the_classics_reach_their_best_known_values),
        cmocka_unit_test(planted_blocks_are_found_with_a_free_or_a_fixed_pattern),
        cmocka_unit_test(fast_recovers_a_graph_too_random_to_cluster),
        cmocka_unit_test(fast_recovers_blocks_whose_only_clusters_are_chance),
        cmocka_unit_test(the_unit_of_weight_does_not_matter),
        cmocka_unit_test(ties_end_for_every_seed),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
