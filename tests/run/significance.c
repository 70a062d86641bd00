/* Randomised graphs, and the comparison with them. */
#include "model/rewire.h"
#include "support/search.h"

#include <math.h>

static blockmod_graph *rewired(const blockmod_graph *graph, uint64_t seed)
{
    bm_watch watch;
    bm_watch_start(&watch, NULL, NULL, 0);
    blockmod_graph *copy = NULL;
    assert_ok(bm_graph_rewire(graph, BLOCKMOD_NULL_CONFIGURATION, bm_random_stream(seed, 0), &watch,
                              &copy));
    return copy;
}

static void rewiring_keeps_links_loops_and_total_weight(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 30; seed++) {
        bm_random random = bm_random_stream(seed, 0);
        blockmod_graph *graph = random_graph(&random, 20, 1 + seed * seed / 4, true);
        blockmod_graph *copy = rewired(graph, seed);
        for (uint32_t node = 0; node < 20; node++) {
            assert_int_equal(blockmod_graph_neighbours(copy, node, NULL, NULL),
                             blockmod_graph_neighbours(graph, node, NULL, NULL));
            assert_near(blockmod_graph_self_loop(copy, node), blockmod_graph_self_loop(graph, node),
                        0);
        }
        assert_near(blockmod_graph_total_weight(copy), blockmod_graph_total_weight(graph), 1e-9);
        blockmod_graph_free(copy);
        blockmod_graph_free(graph);
    }
}

/* Of the 70 graphs on six nodes of degree two, 10 are two triangles and 60 are hexagons. */
static void rewiring_is_uniform(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(6, "0-1 1-2 2-0 3-4 4-5 5-3");
    double triangles = 0;
    for (uint32_t seed = 0; seed < 3500; seed++) {
        blockmod_graph *copy = rewired(graph, seed);
        const uint32_t *around = copy->neighbours;
        const uint32_t *next = copy->neighbours + copy->offsets[around[0]];
        triangles += next[1] == around[1] ? 1 : 0;
        blockmod_graph_free(copy);
    }
    assert_near(triangles, 500, 70);
    blockmod_graph_free(graph);
}

typedef struct {
    double mean, sd, z, p, q;
} verdict;

static verdict verdict_on(blockmod_graph *graph)
{
    blockmod_optimiser *optimiser = fast_optimiser(2);
    assert_ok(blockmod_optimiser_set_significance(optimiser, 19));
    blockmod_result *result = result_of(optimiser, graph);
    verdict found = {.q = blockmod_result_q(result)};
    assert_int_equal(
        blockmod_result_significance(result, &found.mean, &found.sd, &found.z, &found.p), 19);
    blockmod_result_free(result);
    blockmod_optimiser_free(optimiser);
    blockmod_graph_free(graph);
    return found;
}

static void real_structure_gets_the_smallest_p_but_not_zero(void **state)
{
    (void)state;
    const verdict found = verdict_on(classic_graph("dolphins"));
    assert_near(found.p, 1.0 / 20, 0);
    assert_near(found.z, (found.q - found.mean) / found.sd, 1e-12);
    assert_true(found.z > 5);
}

static void a_graph_fixed_by_its_degrees_is_not_significant(void **state)
{
    (void)state;
    const verdict found = verdict_on(graph_of(5, "0-1 0-2 0-3 0-4"));
    assert_near(found.p, 1, 0);
    assert_near(found.mean, 1, 1e-12);
    assert_true(isnan(found.z));
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rewiring_keeps_links_loops_and_total_weight),
        cmocka_unit_test(rewiring_is_uniform),
        cmocka_unit_test(real_structure_gets_the_smallest_p_but_not_zero),
        cmocka_unit_test(a_graph_fixed_by_its_degrees_is_not_significant),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
