#include "support/planted.h"

#include "base/random.h"

#include <math.h>
#include <stdlib.h>

void must(blockmod_status status)
{
    if (status != BLOCKMOD_OK) {
        (void)fprintf(stderr, "%s\n", blockmod_last_error());
        abort();
    }
}

void *must_allocate(size_t count, size_t size)
{
    void *items = calloc(count + 1, size);
    if (items == NULL) {
        perror("calloc");
        abort();
    }
    return items;
}

const char *planted_name(planted_kind kind)
{
    static const char *const names[] = {"communities", "bipartite pairs", "tripartite groups",
                                        "mixture"};
    return names[kind];
}

static uint32_t group_size(planted_kind kind, uint32_t group)
{
    static const uint32_t in_turn[] = {2, 1, 3};
    return kind == MIXTURE ? in_turn[group % 3] : (uint32_t)kind + 1;
}

/* Fills in the pattern and the densities. */
static void design(planted_kind kind, size_t blocks, double block_size, double *signs,
                   double *densities)
{
    for (size_t cell = 0; cell < blocks * blocks; cell++) {
        signs[cell] = -1;
        densities[cell] = 0.2 * 16 / (block_size * (double)blocks);
    }
    for (uint32_t first = 0, group = 0, size = 0; first < blocks; first += size, group++) {
        size = group_size(kind, group) < blocks - first ? group_size(kind, group)
                                                        : (uint32_t)blocks - first;
        for (size_t a = first; a < first + size; a++) {
            for (size_t b = first; b < first + size; b++) {
                if (a != b || size == 1) {
                    signs[a * blocks + b] = 1;
                    densities[a * blocks + b] +=
                        0.8 * 16 / (block_size * (size > 1 ? size - 1 : 1));
                }
            }
        }
    }
}

/* Renames node i to places[i]. It frees the graph before it makes the copy, so that a billion edges
 * fit in memory. */
static blockmod_graph *permuted(blockmod_graph *graph, const uint32_t *places)
{
    blockmod_builder *builder = NULL;
    must(blockmod_builder_new(&builder));
    for (uint32_t node = 0; node < blockmod_graph_node_count(graph); node++) {
        must(blockmod_builder_add_node(builder, NULL, NULL));
    }
    for (uint32_t node = 0; node < blockmod_graph_node_count(graph); node++) {
        const uint32_t *neighbours = NULL;
        const uint32_t count = blockmod_graph_neighbours(graph, node, &neighbours, NULL);
        for (uint32_t i = 0; i < count && neighbours[i] < node; i++) {
            must(blockmod_builder_add_edge(builder, places[node], places[neighbours[i]], 1));
        }
    }
    blockmod_graph_free(graph);
    blockmod_graph *copy = NULL;
    must(blockmod_builder_finish(builder, &copy));
    blockmod_builder_free(builder);
    return copy;
}

static void shuffle_nodes(planted *truth, uint32_t block_size, uint64_t seed)
{
    const uint32_t nodes = blockmod_graph_node_count(truth->graph);
    uint32_t *places = must_allocate(nodes, sizeof *places);
    for (uint32_t node = 0; node < nodes; node++) {
        places[node] = node;
    }
    bm_random random = bm_random_stream(seed, 1);
    bm_random_shuffle(&random, places, nodes);
    truth->labels = must_allocate(nodes, sizeof *truth->labels);
    for (uint32_t node = 0; node < nodes; node++) {
        truth->labels[places[node]] = node / block_size;
    }
    truth->graph = permuted(truth->graph, places);
    free(places);
}

planted plant(planted_kind kind, uint32_t blocks, uint32_t block_size, uint64_t seed)
{
    double *signs = must_allocate((size_t)blocks * blocks, sizeof *signs);
    double *densities = must_allocate((size_t)blocks * blocks, sizeof *densities);
    uint32_t *sizes = must_allocate(blocks, sizeof *sizes);
    for (uint32_t block = 0; block < blocks; block++) {
        sizes[block] = block_size;
    }
    design(kind, blocks, block_size, signs, densities);
    planted truth = {0};
    must(blockmod_pattern_new(blocks, signs, &truth.pattern));
    must(blockmod_graph_generate(blocks, sizes, densities, seed, &truth.graph));
    shuffle_nodes(&truth, block_size, seed);
    free(signs);
    free(densities);
    free(sizes);
    return truth;
}

void planted_clear(planted *truth)
{
    blockmod_graph_free(truth->graph);
    blockmod_pattern_free(truth->pattern);
    free(truth->labels);
}

double planted_q(const planted *truth)
{
    blockmod_result *result = NULL;
    must(blockmod_result_from_labels(truth->graph, blockmod_graph_node_count(truth->graph),
                                     truth->labels, NULL, 1, &result));
    const double q = blockmod_result_q(result);
    blockmod_result_free(result);
    return q;
}

double planted_ari(const planted *truth, const blockmod_result *result)
{
    double ari = 0;
    must(blockmod_labels_compare(blockmod_result_node_count(result), truth->labels,
                                 blockmod_result_labels(result), &ari, NULL));
    return ari;
}

blockmod_graph *structureless_graph(uint32_t nodes, double mean_degree, double exponent,
                                    uint64_t seed)
{
    double *pulls = must_allocate(nodes, sizeof *pulls);
    double total = 0;
    blockmod_builder *builder = NULL;
    must(blockmod_builder_new(&builder));
    for (uint32_t node = 0; node < nodes; node++) {
        pulls[node] = exponent > 0 ? pow(node + 1, -1 / (exponent - 1)) : 1;
        total += pulls[node];
        must(blockmod_builder_add_node(builder, NULL, NULL));
    }
    bm_random random = bm_random_stream(seed, 2);
    const double scale = mean_degree * nodes / (total * total);
    for (uint32_t first = 0; first < nodes; first++) {
        for (uint32_t second = 0; second < first; second++) {
            const double odds = scale * pulls[first] * pulls[second];
            if (bm_random_unit(&random) < odds / (1 + odds)) {
                must(blockmod_builder_add_edge(builder, first, second, 1));
            }
        }
    }
    blockmod_graph *graph = NULL;
    must(blockmod_builder_finish(builder, &graph));
    blockmod_builder_free(builder);
    free(pulls);
    return graph;
}
