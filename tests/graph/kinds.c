/* Directed, signed and two-mode graphs from arrays, compressed rows and the builder. */
#include "support/support.h"

#include <math.h>

enum {
    DIRECTED = BLOCKMOD_GRAPH_DIRECTED,
    SIGNED = BLOCKMOD_GRAPH_SIGNED,
    TWO_MODE = BLOCKMOD_GRAPH_TWO_MODE,
    NODES = 7
};
static const uint8_t sides[NODES] = {0, 1, 0, 1, 0, 1, 0};

typedef struct {
    uint64_t offsets[NODES + 1];
    uint32_t sources[NODES * NODES];
    uint32_t targets[NODES * NODES];
    double weights[NODES * NODES];
} entries;

static entries entries_of(const blockmod_graph *graph, bool lower_half)
{
    entries list = {0};
    uint64_t count = 0;
    for (uint32_t i = 0; i < NODES; i++) {
        for (uint32_t j = 0; j < (lower_half ? i + 1 : NODES); j++) {
            list.sources[count] = i;
            list.targets[count] = j;
            list.weights[count] =
                i == j ? blockmod_graph_self_loop(graph, i) : adjacency(graph, i, j);
            count += list.weights[count] != 0;
        }
        list.offsets[i + 1] = count;
    }
    return list;
}

/* Frees the copy. */
static void assert_same(const blockmod_graph *graph, uint32_t kind, blockmod_graph *copy)
{
    assert_int_equal(blockmod_graph_kind(copy), kind);
    if ((kind & TWO_MODE) != 0) {
        assert_memory_equal(blockmod_graph_sides(copy), sides, NODES);
    } else {
        assert_null(blockmod_graph_sides(copy));
    }
    for (uint32_t cell = 0; cell < NODES * NODES; cell++) {
        assert_near(adjacency(copy, cell / NODES, cell % NODES),
                    adjacency(graph, cell / NODES, cell % NODES), 0);
    }
    blockmod_graph_free(copy);
}

static void every_way_gives_the_same_graph(void **state)
{
    (void)state;
    for (uint32_t seed = 0; seed < 10 * GRAPH_KINDS; seed++) {
        const uint32_t kind = seed % GRAPH_KINDS;
        const uint8_t *given = (kind & TWO_MODE) != 0 ? sides : NULL;
        bm_random random = bm_random_stream(seed, 0);
        blockmod_graph *graph = random_graph_of_kind(&random, kind, NODES, seed / 3, seed % 3 == 0);
        const entries all = entries_of(graph, false);
        const entries once = entries_of(graph, (kind & DIRECTED) == 0);
        blockmod_graph *copy = NULL;
        assert_ok(blockmod_graph_from_csr_of_kind(kind, NODES, given, all.offsets, all.targets,
                                                  all.weights, &copy));
        assert_same(graph, kind, copy);
        assert_ok(blockmod_graph_from_edges_of_kind(kind, NODES, given, once.offsets[NODES],
                                                    once.sources, once.targets, once.weights,
                                                    &copy));
        assert_same(graph, kind, copy);
        assert_same(graph, kind, graph);
    }
}

static void symmetric_rows_stay_arcs(void **state)
{
    (void)state;
    blockmod_graph *graph = NULL;
    assert_ok(blockmod_graph_from_csr_of_kind(DIRECTED, 2, NULL, (uint64_t[]){0, 1, 2},
                                              (uint32_t[]){1, 0}, NULL, &graph));
    assert_int_equal(blockmod_graph_edge_count(graph), 2);
    assert_null(blockmod_graph_note(graph, 0));
    blockmod_graph_free(graph);
}

static void opposite_signs_cancel(void **state)
{
    (void)state;
    blockmod_graph *graph =
        graph_of_kind(SIGNED, 3, "0-1:0.1 1-0:0.2 0-1:-0.3 1-2:2 2-1:-5 0-0:1 0-0:-1 0-2:-1e-30");
    assert_int_equal(blockmod_graph_edge_count(graph), 2);
    assert_int_equal(blockmod_graph_self_loop_count(graph), 0);
    assert_near(adjacency(graph, 2, 1), -3, 0);
    assert_near(adjacency(graph, 2, 0), -1e-30, 0);
    assert_near(blockmod_graph_degree(graph, 1), 3, 0);
    assert_string_equal(blockmod_graph_note(graph, 2),
                        "pairs whose weights add up to 0 have no edge: 2");
    blockmod_graph_free(graph);
}

static blockmod_status make_edges(uint32_t kind, const uint8_t *given, uint32_t target,
                                  double weight)
{
    blockmod_graph *graph = NULL;
    const blockmod_status status = blockmod_graph_from_edges_of_kind(
        kind, 3, given, 2, (uint32_t[]){0, 2}, (uint32_t[]){target, 1}, (double[]){weight, -weight},
        &graph);
    blockmod_graph_free(graph);
    return status;
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    const blockmod_status refused = BLOCKMOD_ERROR_ARGUMENT;
    assert_ok(make_edges(SIGNED | TWO_MODE, sides, 1, 1));
    assert_fails(make_edges(GRAPH_KINDS, NULL, 1, 1), refused, "unknown bits");
    assert_fails(make_edges(DIRECTED, NULL, 1, 1), refused, "BLOCKMOD_GRAPH_SIGNED");
    assert_fails(make_edges(SIGNED, NULL, 1, -HUGE_VAL), refused, "infinite");
    assert_fails(make_edges(SIGNED, NULL, 1, 1e308), BLOCKMOD_ERROR_LIMIT, "overflows");
    assert_fails(make_edges(SIGNED, sides, 1, 1), refused, "or neither");
    assert_fails(make_edges(SIGNED | TWO_MODE, NULL, 1, 1), refused, "or neither");
    assert_fails(make_edges(SIGNED | TWO_MODE, (uint8_t[]){0, 2, 0}, 1, 1), refused, "side 2");
    assert_fails(make_edges(SIGNED | TWO_MODE, sides, 2, 1), refused, "0-2 has both ends");
    assert_fails(make_edges(SIGNED | TWO_MODE, sides, 0, 1), refused, "0-0 has both ends");
}

static void a_builder_survives_mistakes_and_keeps_its_kind(void **state)
{
    (void)state;
    const blockmod_status refused = BLOCKMOD_ERROR_ARGUMENT;
    blockmod_builder *builder = NULL;
    assert_ok(blockmod_builder_new(&builder));
    assert_fails(blockmod_builder_set_side(builder, 0, 1), refused, "BLOCKMOD_GRAPH_TWO_MODE");
    assert_fails(blockmod_builder_set_kind(builder, GRAPH_KINDS), refused, "unknown bits");
    assert_ok(blockmod_builder_set_kind(builder, TWO_MODE));
    for (int round = 0; round < 2; round++) {
        blockmod_graph *graph = NULL;
        assert_ok(blockmod_builder_add_node(builder, "bee", NULL));
        assert_ok(blockmod_builder_add_node(builder, "clover", NULL));
        assert_ok(blockmod_builder_add_edge(builder, 0, 1, 1));
        assert_fails(blockmod_builder_set_kind(builder, 0), refused, "before adding");
        assert_fails(blockmod_builder_set_side(builder, 2, 1), refused, "out of range");
        assert_fails(blockmod_builder_set_side(builder, 1, 256), refused, "side 256");
        assert_fails(blockmod_builder_finish(builder, &graph), refused, "both ends on side 0");
        assert_ok(blockmod_builder_set_side(builder, 1, 1));
        assert_ok(blockmod_builder_finish(builder, &graph));
        assert_memory_equal(blockmod_graph_sides(graph), sides, 2);
        blockmod_graph_free(graph);
    }
    blockmod_builder_free(builder);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(every_way_gives_the_same_graph),
        cmocka_unit_test(symmetric_rows_stay_arcs),
        cmocka_unit_test(opposite_signs_cancel),
        cmocka_unit_test(mistakes_are_explained),
        cmocka_unit_test(a_builder_survives_mistakes_and_keeps_its_kind),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
