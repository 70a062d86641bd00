/* The stochastic block model. The same edges are drawn twice, first to count each node's and then
 * to place them, so that nothing is stored but the graph itself. */
#include "base/memory.h"
#include "base/number.h"
#include "base/random.h"
#include "graph/triangle.h"
#include "pattern/pattern.h"

#include <blockmod/generate.h>

#include <math.h>
#include <stdbool.h>

typedef struct {
    uint32_t block_count;
    const uint32_t *sizes;
    const double *densities;
    uint64_t seed;
} block_model;

/* The pairs of nodes between two blocks, or below the diagonal within one, taken row by row. */
typedef struct {
    uint32_t first_row;
    uint32_t first_column;
    uint32_t column_count;
    bool triangular;
    uint64_t pair_count;
    double density;
} pair_grid;

static uint64_t pairs_between(const block_model *model, uint32_t a, uint32_t b)
{
    const uint64_t size = model->sizes[a];
    return a == b ? size * (size - 1) / 2 : size * model->sizes[b];
}

/* A node's offset is its count on the first pass, and its next free place on the second. */
static void record_end(blockmod_graph *graph, uint32_t node, uint32_t neighbour, bool placing)
{
    const uint64_t place = graph->offsets[node + 1]++;
    if (placing) {
        graph->neighbours[place] = neighbour;
    }
}

/* Jumps from edge to edge over geometric gaps, so that absent edges cost nothing. */
static void draw_grid(const pair_grid *grid, bm_random *random, blockmod_graph *graph, bool placing)
{
    const double log_absent = log1p(-grid->density);
    uint64_t row = 0;
    uint64_t row_start = 0;
    for (uint64_t pair = 0; pair < grid->pair_count; pair++) {
        const double gap = log(1 - bm_random_unit(random)) / log_absent;
        if (gap >= 0x1p62 || (uint64_t)gap >= grid->pair_count - pair) {
            return;
        }
        pair += (uint64_t)gap;
        if (grid->triangular) {
            while (pair - row_start >= row) {
                row_start += row++;
            }
        } else if (pair - row_start >= grid->column_count) {
            row = pair / grid->column_count;
            row_start = row * grid->column_count;
        }
        const uint32_t source = grid->first_row + (uint32_t)row;
        const uint32_t target = grid->first_column + (uint32_t)(pair - row_start);
        record_end(graph, source, target, placing);
        record_end(graph, target, source, placing);
    }
}

/* In this order of grids, each node meets its neighbours in ascending order. */
static void draw_edges(const block_model *model, blockmod_graph *graph, bool placing)
{
    bm_random random = bm_random_stream(model->seed, UINT64_MAX);
    pair_grid grid = {0};
    for (uint32_t a = 0; a < model->block_count; grid.first_row += model->sizes[a++]) {
        grid.first_column = grid.first_row;
        for (uint32_t b = a; b < model->block_count; grid.first_column += model->sizes[b++]) {
            grid.column_count = model->sizes[b];
            grid.triangular = a == b;
            grid.pair_count = pairs_between(model, a, b);
            grid.density = model->densities[(size_t)a * model->block_count + b];
            if (grid.density > 0) {
                draw_grid(&grid, &random, graph, placing);
            }
        }
    }
}

static uint64_t expected_ends(const block_model *model)
{
    double edges = 0;
    for (uint32_t a = 0; a < model->block_count; a++) {
        for (uint32_t b = a; b < model->block_count; b++) {
            edges += (double)pairs_between(model, a, b) *
                     model->densities[(size_t)a * model->block_count + b];
        }
    }
    return 2 * (uint64_t)edges;
}

static blockmod_status fill_graph(const block_model *model, blockmod_graph *graph)
{
    graph->offsets = bm_alloc_zeroed((uint64_t)graph->node_count + 1, sizeof *graph->offsets);
    graph->degrees = bm_alloc(graph->node_count, sizeof *graph->degrees);
    /* Asking for the expected room first refuses a hopeless graph before it is drawn. */
    graph->neighbours = bm_alloc(expected_ends(model), sizeof *graph->neighbours);
    if (graph->offsets == NULL || graph->degrees == NULL || graph->neighbours == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    draw_edges(model, graph, false);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        graph->degrees[node] = (double)graph->offsets[node + 1];
    }
    const uint64_t ends = bm_sizes_to_cursors(graph->offsets, graph->node_count);
    free(graph->neighbours);
    graph->neighbours = bm_alloc(ends, sizeof *graph->neighbours);
    if (graph->neighbours == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    draw_edges(model, graph, true);
    graph->edge_count = ends / 2;
    graph->degree_sum = (double)ends;
    return BLOCKMOD_OK;
}

static blockmod_status generate(const block_model *model, blockmod_graph **graph)
{
    uint64_t node_count = 0;
    for (uint32_t a = 0; a < model->block_count; a++) {
        node_count += model->sizes[a];
    }
    BM_TRY(bm_check_node_count(node_count));
    blockmod_graph *made = bm_alloc_zeroed(1, sizeof *made);
    if (made == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    made->node_count = (uint32_t)node_count;
    const blockmod_status status = fill_graph(model, made);
    if (status != BLOCKMOD_OK) {
        blockmod_graph_free(made);
        return status;
    }
    *graph = made;
    return BLOCKMOD_OK;
}

static blockmod_status check_probability(double value, const char *what)
{
    if (!(value >= 0 && value <= 1)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "%s must be a probability from 0 to 1, not %s",
                       what, bm_number(value).text);
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_graph_generate(uint32_t block_count, const uint32_t *block_sizes,
                                        const double *densities, uint64_t seed,
                                        blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    BM_REQUIRE(block_sizes);
    BM_REQUIRE(densities);
    BM_TRY(bm_check_block_count(block_count));
    BM_TRY(
        bm_check_matrix(block_count, densities, false, "density matrix", BLOCKMOD_ERROR_ARGUMENT));
    for (uint32_t cell = 0; cell < block_count * block_count; cell++) {
        if (check_probability(densities[cell], "the density matrix") != BLOCKMOD_OK) {
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "cell (%u, %u) of %s", cell / block_count,
                           cell % block_count, blockmod_last_error());
        }
    }
    return generate(&(block_model){block_count, block_sizes, densities, seed}, graph);
}

blockmod_status blockmod_graph_generate_from_pattern(const blockmod_pattern *pattern,
                                                     const uint32_t *block_sizes, double p_in,
                                                     double p_out, uint64_t seed,
                                                     blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    BM_REQUIRE(pattern);
    BM_REQUIRE(block_sizes);
    BM_TRY(check_probability(p_in, "p-in"));
    BM_TRY(check_probability(p_out, "p-out"));
    const size_t cell_count = (size_t)pattern->block_count * pattern->block_count;
    double *densities = bm_alloc(cell_count, sizeof *densities);
    if (densities == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (size_t cell = 0; cell < cell_count; cell++) {
        densities[cell] = pattern->values[cell] > 0 ? p_in : p_out;
    }
    const blockmod_status status =
        generate(&(block_model){pattern->block_count, block_sizes, densities, seed}, graph);
    free(densities);
    return status;
}
