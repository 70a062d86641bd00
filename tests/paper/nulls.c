/* The paper's methods against brute force, under every null model. */
#include "support/models.h"
#include "support/search.h"

#include <math.h>

enum { NODES = 7 };

static bool mixes_sides(const uint32_t *labels)
{
    bool mixes = false;
    for (uint32_t pair = 0; pair < NODES * NODES; pair++) {
        mixes = mixes || (labels[pair / NODES] == labels[pair % NODES] &&
                          pair / NODES % 2 != pair % NODES % 2);
    }
    return mixes;
}

static double best_q(const blockmod_graph *graph, blockmod_null null, uint32_t blocks,
                     const blockmod_pattern *pattern)
{
    double best = -INFINITY;
    uint32_t labels[NODES + 1] = {0};
    while (labels[NODES] == 0) {
        if (null != BLOCKMOD_NULL_TWO_MODE || pattern != NULL || !mixes_sides(labels)) {
            best = fmax(best, q_under(graph, null, 1, labels, blocks, pattern));
        }
        for (uint32_t node = 0; ++labels[node] == blocks && node < NODES; node++) {
            labels[node] = 0;
        }
    }
    return best;
}

static blockmod_optimiser *paper_optimiser(blockmod_method method, blockmod_null null,
                                           uint32_t blocks)
{
    blockmod_optimiser *optimiser = fast_optimiser(blocks);
    assert_ok(blockmod_optimiser_set_method(optimiser, method));
    assert_ok(blockmod_optimiser_set_null(optimiser, null));
    assert_ok(blockmod_optimiser_set_swap_cooling(optimiser, 0.1, 20));
    return optimiser;
}

static void check_method(model under, blockmod_method method, const blockmod_graph *graph,
                         uint32_t blocks, const blockmod_pattern *pattern, double best)
{
    blockmod_optimiser *optimiser = paper_optimiser(method, under.null, blocks);
    assert_ok(blockmod_optimiser_set_pattern(optimiser, pattern));
    blockmod_result *result = result_of(optimiser, graph);
    assert_near(blockmod_result_q(result), best, 1e-12);
    assert_true(pattern != NULL || under.null != BLOCKMOD_NULL_TWO_MODE ||
                keeps_sides(result, graph));
    for (uint32_t i = 0; blockmod_result_candidate(result, i, NULL) != NULL; i++) {
        assert_ok(blockmod_pattern_check_with_null(blockmod_result_candidate(result, i, NULL),
                                                   under.null, NULL));
    }
    blockmod_result_free(result);
    blockmod_optimiser_free(optimiser);
}

/* The last node has no links, which matters under the uniform null. */
static blockmod_graph *small_graph(uint32_t kind)
{
    const bool is_signed = kind & SIGNED;
    if ((kind & TWO_MODE) != 0) {
        return graph_of_kind(kind, NODES,
                             is_signed ? "0-1:3 0-3:-1 2-3:2 2-5:-2 4-5 4-1:0.5"
                                       : "0-1:3 0-3 2-3:2 2-5:2 4-5 4-1:0.5");
    }
    return graph_of_kind(kind, NODES,
                         is_signed ? "0-1:3 1-2:-1 2-0:2 3-2:-2 4-5 5-3:0.5 1-4 4-4:-1"
                                   : "0-1:3 1-2 2-0:2 3-2:2 4-5 5-3:0.5 1-4 4-4");
}

static void each_method_reaches_the_optimum(void **state)
{
    (void)state;
    for (uint32_t i = 0; i < MODEL_COUNT; i++) {
        const model under = every_model[i];
        blockmod_graph *graph = small_graph(under.kind);
        const uint32_t blocks = under.null == BLOCKMOD_NULL_TWO_MODE ? 4 : 3;
        const double best = best_q(graph, under.null, blocks, NULL);
        check_method(under, BLOCKMOD_METHOD_ANNEAL, graph, blocks, NULL, best);
        check_method(under, BLOCKMOD_METHOD_EXHAUSTIVE, graph, blocks, NULL, best);
        blockmod_pattern *pattern = pattern_of(under.kind & DIRECTED ? "cycle:3" : "+--/--+/-+-");
        check_method(under, BLOCKMOD_METHOD_SWAP, graph, 3, pattern,
                     best_q(graph, under.null, 3, pattern));
        blockmod_pattern_free(pattern);
        blockmod_graph_free(graph);
    }
}

static void given_labels_must_keep_to_sides(void **state)
{
    (void)state;
    const uint32_t none = BLOCKMOD_NONE;
    blockmod_graph *graph = small_graph(TWO_MODE);
    blockmod_optimiser *optimiser =
        paper_optimiser(BLOCKMOD_METHOD_ANNEAL, BLOCKMOD_NULL_TWO_MODE, 2);
    assert_ok(blockmod_optimiser_set_restarts(optimiser, 2));
    assert_ok(blockmod_optimiser_set_start(optimiser, NODES, (uint32_t[]){0, 0, 1, 1, 1, 1, 1}));
    assert_fails(blockmod_optimiser_check(optimiser, graph), BLOCKMOD_ERROR_ARGUMENT,
                 "both sides in block 0");
    assert_ok(blockmod_optimiser_set_start(optimiser, 0, NULL));
    assert_ok(blockmod_optimiser_set_pins(optimiser, NODES,
                                          (uint32_t[]){0, none, 1, none, none, none, none}));
    assert_fails(blockmod_optimiser_check(optimiser, graph), BLOCKMOD_ERROR_ARGUMENT,
                 "to one side");
    assert_ok(blockmod_optimiser_set_block_range(optimiser, 1, 4));
    for (blockmod_method method = 0; method <= BLOCKMOD_METHOD_ANNEAL; method += 2) {
        assert_ok(blockmod_optimiser_set_method(optimiser, method));
        blockmod_result *result = result_of(optimiser, graph);
        uint32_t first = 0;
        assert_true(keeps_sides(blockmod_result_scan(result, 0, &first, NULL), graph));
        assert_int_equal(first, 3);
        assert_true(keeps_sides(blockmod_result_scan(result, 1, NULL, NULL), graph));
        blockmod_result_free(result);
    }
    blockmod_optimiser_free(optimiser);
    blockmod_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_method_reaches_the_optimum),
        cmocka_unit_test(given_labels_must_keep_to_sides),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
