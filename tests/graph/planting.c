/* Planted graphs with direction, signs and sides. */
#include "support/support.h"

#include <math.h>

enum { BLOCKS = 4, CELLS = BLOCKS * BLOCKS, NODES = 7, PAIRS = NODES * NODES, DRAWS = 3000 };
static const uint32_t sizes[BLOCKS] = {3, 2, 0, 2};
static const uint32_t block_of[NODES] = {0, 0, 0, 1, 1, 3, 3};

/* Each link stands in the lists of both its ends, and the lists ascend. */
static void assert_well_formed(const blockmod_graph *graph)
{
    const bool directed = (blockmod_graph_kind(graph) & BLOCKMOD_GRAPH_DIRECTED) != 0;
    const uint8_t *sides = blockmod_graph_sides(graph);
    uint32_t incoming = 0;
    uint32_t outgoing = 0;
    for (uint32_t i = 0; i < NODES; i++) {
        const uint32_t *sources = NULL;
        const uint32_t *targets = NULL;
        const double *weights = NULL;
        const uint32_t in = blockmod_graph_in_neighbours(graph, i, &sources, &weights);
        const uint32_t out = blockmod_graph_neighbours(graph, i, &targets, NULL);
        for (uint32_t at = 0; at < in; at++) {
            assert_true(at == 0 || sources[at - 1] < sources[at]);
            assert_near(adjacency(graph, sources[at], i), weights != NULL ? weights[at] : 1, 0);
        }
        for (uint32_t at = 1; at < out; at++) {
            assert_true(targets[at - 1] < targets[at]);
        }
        assert_near(blockmod_graph_degree(graph, i), directed ? in + out : out, 0);
        assert_true(sides == NULL || sides[i] == block_of[i] % 2);
        incoming += in;
        outgoing += out;
    }
    assert_int_equal(incoming, outgoing);
    assert_int_equal(blockmod_graph_edge_count(graph), directed ? outgoing : outgoing / 2);
    assert_near(blockmod_graph_total_weight(graph), (double)blockmod_graph_edge_count(graph), 0);
}

static void choose_densities(uint32_t kind, double densities[2][CELLS])
{
    for (uint32_t cell = 0; cell < CELLS; cell++) {
        const uint32_t a = cell / BLOCKS;
        const uint32_t b = cell % BLOCKS;
        const uint32_t step = (kind & BLOCKMOD_GRAPH_DIRECTED) != 0 ? (2 * a + b) % 5 : (a + b) % 5;
        const bool may_link = (kind & BLOCKMOD_GRAPH_TWO_MODE) == 0 || a % 2 != b % 2;
        densities[0][cell] = may_link ? step / 4.0 : 0;
        densities[1][cell] = may_link && (kind & BLOCKMOD_GRAPH_SIGNED) != 0 ? (4 - step) / 8.0 : 0;
    }
}

static void assert_densities_hold(uint32_t kind)
{
    double densities[2][CELLS];
    choose_densities(kind, densities);
    const double *negative = (kind & BLOCKMOD_GRAPH_SIGNED) != 0 ? densities[1] : NULL;
    uint32_t links[2][PAIRS] = {{0}};
    for (uint32_t seed = 0; seed < DRAWS; seed++) {
        blockmod_graph *graph = NULL;
        assert_ok(blockmod_graph_generate_of_kind(kind, BLOCKS, sizes, densities[0], negative, seed,
                                                  &graph));
        assert_int_equal(blockmod_graph_kind(graph), kind);
        assert_int_equal(blockmod_graph_sides(graph) != NULL,
                         (kind & BLOCKMOD_GRAPH_TWO_MODE) != 0);
        assert_well_formed(graph);
        for (uint32_t pair = 0; pair < PAIRS; pair++) {
            links[0][pair] += adjacency(graph, pair / NODES, pair % NODES) == 1;
            links[1][pair] += adjacency(graph, pair / NODES, pair % NODES) == -1;
        }
        blockmod_graph_free(graph);
    }
    for (uint32_t at = 0; at < 2 * PAIRS; at++) {
        const uint32_t i = at % PAIRS / NODES;
        const uint32_t j = at % NODES;
        const double p = i == j ? 0 : densities[at / PAIRS][block_of[i] * BLOCKS + block_of[j]];
        const uint32_t drawn = links[at / PAIRS][at % PAIRS];
        assert_near(drawn, p * DRAWS, 4 * sqrt(p * (1 - p) * DRAWS));
    }
}

static void each_pair_is_linked_at_its_densities(void **state)
{
    (void)state;
    for (uint32_t kind = 0; kind < GRAPH_KINDS; kind++) {
        assert_densities_hold(kind);
    }
}

static void assert_pattern_means(uint32_t kind, const char *text, const double *positive,
                                 const double *negative)
{
    const uint32_t two_sizes[] = {20, 20};
    blockmod_pattern *pattern = pattern_of(text);
    blockmod_graph *planted = NULL;
    blockmod_graph *expected = NULL;
    assert_ok(blockmod_graph_generate_from_pattern_of_kind(kind, pattern, two_sizes, 0.7, 0.2, 5,
                                                           &planted));
    assert_ok(
        blockmod_graph_generate_of_kind(kind, 2, two_sizes, positive, negative, 5, &expected));
    for (uint32_t pair = 0; pair < 40 * 40; pair++) {
        assert_near(adjacency(planted, pair / 40, pair % 40),
                    adjacency(expected, pair / 40, pair % 40), 0);
    }
    blockmod_graph_free(planted);
    blockmod_graph_free(expected);
    blockmod_pattern_free(pattern);
}

static void a_pattern_sets_the_densities(void **state)
{
    (void)state;
    assert_pattern_means(BLOCKMOD_GRAPH_DIRECTED | BLOCKMOD_GRAPH_SIGNED, "++/-0",
                         (double[]){0.7, 0.7, 0.2, 0.2}, (double[]){0.2, 0.2, 0.7, 0.2});
    assert_pattern_means(BLOCKMOD_GRAPH_TWO_MODE | BLOCKMOD_GRAPH_SIGNED, "-+/+-",
                         (double[]){0, 0.7, 0.7, 0}, (double[]){0, 0.2, 0.2, 0});
}

static void bad_models_are_explained(void **state)
{
    (void)state;
    const blockmod_status refused = BLOCKMOD_ERROR_ARGUMENT;
    const uint32_t is_signed = BLOCKMOD_GRAPH_SIGNED;
    const double most[] = {0.6};
    blockmod_pattern *bow_tie = pattern_of("bow-tie");
    blockmod_graph *graph = NULL;
    assert_fails(blockmod_graph_generate_of_kind(GRAPH_KINDS, 1, sizes, most, NULL, 1, &graph),
                 refused, "unknown bits");
    assert_fails(blockmod_graph_generate_of_kind(0, 1, sizes, most, most, 1, &graph), refused,
                 "or neither");
    assert_fails(blockmod_graph_generate_of_kind(is_signed, 1, sizes, most, most, 1, &graph),
                 refused, "add up to 1.2");
    assert_fails(
        blockmod_graph_generate_of_kind(is_signed, 1, sizes, most, (double[]){-0.1}, 1, &graph),
        refused, "negative links' density");
    assert_fails(blockmod_graph_generate_from_pattern(bow_tie, sizes, 0.5, 0, 1, &graph), refused,
                 "pattern is not symmetric");
    assert_fails(blockmod_graph_generate_from_pattern_of_kind(BLOCKMOD_GRAPH_DIRECTED |
                                                                  BLOCKMOD_GRAPH_TWO_MODE,
                                                              bow_tie, sizes, 0.5, 0, 1, &graph),
                 refused, "cell (1, 1) asks for links within one side");
    assert_null(graph);
    blockmod_pattern_free(bow_tie);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_pair_is_linked_at_its_densities),
        cmocka_unit_test(a_pattern_sets_the_densities),
        cmocka_unit_test(bad_models_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
