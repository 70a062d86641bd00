/* The ledger's dQ against Q recomputed from its definition. */
#include "ledger/ledger.h"
#include "support/support.h"

enum { NODES = 12, MOST_BLOCKS = 40, CASES = 60, MOVES = 15 };

/* A random graph with weights and self-loops, a real-valued pattern, labels and gamma. */
typedef struct {
    bm_random random;
    blockmod_graph *graph;
    blockmod_pattern *pattern;
    uint32_t blocks;
    uint32_t labels[NODES];
    double gamma;
} example;

static example draw_example(uint32_t seed)
{
    example e = {.random = bm_random_stream(seed, 0),
                 .blocks = seed % 6 == 0 ? MOST_BLOCKS : seed % 6};
    e.graph = random_graph(&e.random, NODES, 5 + seed % 30, seed % 2 == 0);
    e.gamma = seed % 3 == 0 ? 1 : 2 * bm_random_unit(&e.random);
    double values[MOST_BLOCKS * MOST_BLOCKS];
    for (uint32_t a = 0; a < e.blocks; a++) {
        for (uint32_t b = 0; b <= a; b++) {
            values[a * e.blocks + b] = values[b * e.blocks + a] = 4 * bm_random_unit(&e.random) - 2;
        }
    }
    assert_ok(blockmod_pattern_new(e.blocks, values, &e.pattern));
    for (uint32_t node = 0; node < NODES; node++) {
        e.labels[node] = bm_random_below(&e.random, e.blocks);
    }
    return e;
}

static void clear_example(example *e)
{
    blockmod_graph_free(e->graph);
    blockmod_pattern_free(e->pattern);
}

static double true_q(const example *e)
{
    return q_by_definition(e->graph, e->labels, e->blocks, e->pattern, e->gamma);
}

/* Moves a node in the example, and returns the true change in Q. */
static double true_change(example *e, uint32_t node, uint32_t block)
{
    const double before = true_q(e);
    e->labels[node] = block;
    return true_q(e) - before;
}

static void the_ledger_gives_the_recomputed_change(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < CASES; seed++) {
        example e = draw_example(seed);
        blockmod_ledger *ledger = NULL;
        assert_ok(blockmod_ledger_new(e.graph, NODES, e.labels, e.pattern, e.gamma, &ledger));
        for (uint32_t move = 0; move < MOVES; move++) {
            const uint32_t node = bm_random_below(&e.random, NODES);
            const uint32_t block = bm_random_below(&e.random, e.blocks);
            double dq = 0;
            double all[MOST_BLOCKS];
            assert_ok(blockmod_ledger_dq(ledger, node, block, &dq));
            bm_ledger_dq_all(ledger, node, all);
            assert_near(dq, true_change(&e, node, block), 1e-10);
            assert_near(all[block], dq, 1e-12);
            assert_ok(blockmod_ledger_move(ledger, node, block));
            assert_near(blockmod_ledger_q(ledger), true_q(&e), 1e-10);
        }
        assert_memory_equal(blockmod_ledger_labels(ledger), e.labels, sizeof e.labels);
        assert_ok(blockmod_ledger_audit(ledger));
        blockmod_ledger_free(ledger);
        clear_example(&e);
    }
}

static void bad_arguments_leave_the_ledger_usable(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(6, TWO_TRIANGLES);
    blockmod_pattern *two = pattern_of("+-/-+");
    blockmod_pattern *sides = pattern_of("-+/+-");
    blockmod_pattern *three = pattern_of("communities:3");
    blockmod_ledger *ledger = NULL;
    double dq = 0;
    assert_fails(blockmod_ledger_new(graph, 6, (uint32_t[]){0, 0, 0, 1, 2, 1}, two, 1, &ledger),
                 BLOCKMOD_ERROR_ARGUMENT, "node 4 has label 2");
    const uint32_t labels[] = {0, 0, 0, 1, 1, 1};
    assert_fails(blockmod_ledger_new(graph, 6, labels, two, -1, &ledger), BLOCKMOD_ERROR_ARGUMENT,
                 "gamma");
    assert_fails(blockmod_ledger_new(NULL, 6, labels, two, 1, &ledger), BLOCKMOD_ERROR_ARGUMENT,
                 "graph is NULL");
    assert_fails(blockmod_ledger_new(graph, 5, labels, two, 1, &ledger), BLOCKMOD_ERROR_ARGUMENT,
                 "for 5 nodes");
    assert_ok(blockmod_ledger_new(graph, 6, labels, two, 1, &ledger));
    assert_fails(blockmod_ledger_move(ledger, 6, 0), BLOCKMOD_ERROR_ARGUMENT, "node 6");
    assert_fails(blockmod_ledger_dq(ledger, 0, 2, &dq), BLOCKMOD_ERROR_ARGUMENT, "block 2");
    assert_fails(blockmod_ledger_set_pattern(ledger, three), BLOCKMOD_ERROR_ARGUMENT, "3 blocks");
    assert_near(blockmod_ledger_q(ledger), 5.0 / 7, 1e-15);
    assert_memory_equal(blockmod_ledger_sigma(ledger), ((double[]){6, 1, 1, 6}),
                        4 * sizeof(double));
    assert_memory_equal(blockmod_ledger_totals(ledger), ((double[]){7, 7}), 2 * sizeof(double));
    assert_ok(blockmod_ledger_set_pattern(ledger, sides));
    assert_near(blockmod_ledger_q(ledger), -5.0 / 7, 1e-15);
    blockmod_ledger_free(ledger);
    blockmod_pattern_free(two);
    blockmod_pattern_free(sides);
    blockmod_pattern_free(three);
    blockmod_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(the_ledger_gives_the_recomputed_change),
        cmocka_unit_test(bad_arguments_leave_the_ledger_usable),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
