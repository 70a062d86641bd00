#include "evidence/cases.h"

#include <stdlib.h>

enum { MOST_BLOCKS = 48 };

static uint32_t *labels_for(uint32_t nodes, uint32_t blocks, const uint32_t *sizes)
{
    uint32_t *labels = must_allocate(nodes, sizeof *labels);
    for (uint32_t block = 0, node = 0; block < blocks; block++) {
        for (uint32_t i = 0; i < sizes[block]; i++) {
            labels[node++] = block;
        }
    }
    return labels;
}

static uint32_t *even_labels(uint32_t nodes, uint32_t size)
{
    uint32_t *labels = must_allocate(nodes, sizeof *labels);
    for (uint32_t node = 0; node < nodes; node++) {
        labels[node] = node / size;
    }
    return labels;
}

planted plant_densities(uint32_t kind, uint32_t blocks, const uint32_t *sizes,
                        const double *densities, uint64_t seed)
{
    planted made = {0};
    must(blockmod_graph_generate_of_kind(kind, blocks, sizes, densities, NULL, seed, &made.graph));
    made.labels = labels_for(blockmod_graph_node_count(made.graph), blocks, sizes);
    return made;
}

planted plant_pattern(uint32_t kind, const char *pattern, uint32_t size, double p_in, double p_out,
                      uint64_t seed)
{
    planted made = {.graph = graph_with_pattern(kind, pattern, size, p_in, p_out, seed)};
    made.labels = even_labels(blockmod_graph_node_count(made.graph), size);
    return made;
}

planted plant_uneven(uint32_t blocks, double noise, uint64_t seed)
{
    bm_random random = bm_random_stream(seed, 1);
    uint32_t sizes[MOST_BLOCKS] = {0};
    uint32_t partners[MOST_BLOCKS] = {0};
    double densities[MOST_BLOCKS * MOST_BLOCKS];
    double nodes = 0;
    for (uint32_t a = 0; a < blocks; a++) {
        const bool closes_pair = a % 3 == 2;
        sizes[a] = closes_pair ? sizes[a - 1] : 20 + bm_random_below(&random, 81);
        partners[a] = closes_pair ? a - 1 : a % 3 == 1 && a + 1 < blocks ? a + 1 : a;
        nodes += sizes[a];
    }
    for (uint32_t cell = 0; cell < blocks * blocks; cell++) {
        const uint32_t a = cell / blocks;
        const double planted_share = partners[a] == cell % blocks ? (1 - noise) / sizes[a] : 0;
        densities[cell] = 20 * (planted_share + noise / nodes);
    }
    return plant_densities(0, blocks, sizes, densities, seed);
}

planted plant_nested(uint32_t groups, uint32_t parts, double between_parts, uint64_t seed)
{
    const uint32_t blocks = groups * parts;
    uint32_t sizes[MOST_BLOCKS];
    double densities[MOST_BLOCKS * MOST_BLOCKS];
    for (uint32_t a = 0; a < blocks; a++) {
        sizes[a] = 60;
        for (uint32_t b = 0; b < blocks; b++) {
            densities[a * blocks + b] = a == b                     ? 0.4
                                        : a % groups == b % groups ? between_parts
                                                                   : 1e-3;
        }
    }
    return plant_densities(0, blocks, sizes, densities, seed);
}

planted plant_similarities(uint32_t groups, double lift, double unit, uint64_t seed)
{
    const uint32_t size = 20;
    bm_random random = bm_random_stream(seed, 2);
    blockmod_builder *builder = NULL;
    planted made = {.labels = even_labels(groups * size, size)};
    must(blockmod_builder_new(&builder));
    for (uint32_t node = 0; node < groups * size; node++) {
        must(blockmod_builder_add_node(builder, NULL, NULL));
        for (uint32_t other = 0; other < node; other++) {
            const double mean = 0.5 + (node / size == other / size ? lift : 0);
            const double weight = mean + 0.2 * (bm_random_unit(&random) - 0.5);
            must(blockmod_builder_add_edge(builder, node, other, unit * weight));
        }
    }
    must(blockmod_builder_finish(builder, &made.graph));
    blockmod_builder_free(builder);
    return made;
}

blockmod_result *blind_result(const blockmod_graph *graph, blockmod_null null)
{
    blockmod_optimiser *optimiser = optimiser_with(BLOCKMOD_BLOCKS_AUTO, BLOCKMOD_EFFORT_NORMAL);
    assert_ok(blockmod_optimiser_set_null(optimiser, null));
    blockmod_result *result = result_of(optimiser, graph);
    blockmod_optimiser_free(optimiser);
    assert_int_equal(blockmod_result_objective(result), BLOCKMOD_OBJECTIVE_EVIDENCE);
    return result;
}
