/* A caller's block model: its checks, and the densities that a pattern stands for. */
#include "base/memory.h"
#include "base/number.h"
#include "graph/draw.h"
#include "pattern/pattern.h"

#include <blockmod/generate.h>

#include <float.h>

static blockmod_status check_probability(double value, const char *what)
{
    if (!(value >= 0 && value <= 1)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "%s must be a probability from 0 to 1, not %s",
                       what, bm_number(value).text);
    }
    return BLOCKMOD_OK;
}

static blockmod_status check_densities(const bm_block_model *model, const double *densities,
                                       const char *what)
{
    const uint32_t count = model->block_count;
    const bool directed = (model->kind & BLOCKMOD_GRAPH_DIRECTED) != 0;
    BM_TRY(bm_check_matrix(count, densities, directed, what, BLOCKMOD_ERROR_ARGUMENT));
    for (uint32_t cell = 0; cell < count * count; cell++) {
        if (check_probability(densities[cell], what) != BLOCKMOD_OK) {
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "cell (%u, %u) of the %s", cell / count,
                           cell % count, blockmod_last_error());
        }
    }
    return BLOCKMOD_OK;
}

static bool lies_within_a_side(uint32_t kind, uint32_t a, uint32_t b)
{
    return (kind & BLOCKMOD_GRAPH_TWO_MODE) != 0 && a % 2 == b % 2;
}

static blockmod_status check_cell(const bm_block_model *model, uint32_t a, uint32_t b)
{
    const double chance = bm_link_chance(model, (size_t)a * model->block_count + b);
    if (chance > 1 + DBL_EPSILON) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "the densities of positive and negative links in cell (%u, %u) add up to "
                       "%s, but a pair has one link at most, so they must not pass 1",
                       a, b, bm_number(chance).text);
    }
    if (chance > 0 && lies_within_a_side(model->kind, a, b)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "cell (%u, %u) asks for links within one side: the sides of a two-mode "
                       "graph are the even and the odd blocks, counting from 0",
                       a, b);
    }
    return BLOCKMOD_OK;
}

static blockmod_status generate(const bm_block_model *model, blockmod_graph **graph)
{
    BM_TRY(bm_check_graph_kind(model->kind));
    BM_TRY(bm_check_block_count(model->block_count));
    if ((model->negative_densities != NULL) != ((model->kind & BLOCKMOD_GRAPH_SIGNED) != 0)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "give both negative densities and BLOCKMOD_GRAPH_SIGNED, or neither");
    }
    BM_TRY(check_densities(model, model->densities, "density matrix"));
    if (model->negative_densities != NULL) {
        BM_TRY(check_densities(model, model->negative_densities, "negative links' density matrix"));
    }
    for (uint32_t cell = 0; cell < model->block_count * model->block_count; cell++) {
        BM_TRY(check_cell(model, cell / model->block_count, cell % model->block_count));
    }
    return bm_draw_graph(model, graph);
}

blockmod_status blockmod_graph_generate_of_kind(uint32_t kind, uint32_t block_count,
                                                const uint32_t *block_sizes,
                                                const double *densities,
                                                const double *negative_densities, uint64_t seed,
                                                blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    BM_REQUIRE(block_sizes);
    BM_REQUIRE(densities);
    const bm_block_model model = {kind,      block_count,        block_sizes,
                                  densities, negative_densities, seed};
    return generate(&model, graph);
}

blockmod_status blockmod_graph_generate(uint32_t block_count, const uint32_t *block_sizes,
                                        const double *densities, uint64_t seed,
                                        blockmod_graph **graph)
{
    return blockmod_graph_generate_of_kind(0, block_count, block_sizes, densities, NULL, seed,
                                           graph);
}

/* The densities of the links of one sign. No noise falls within a side, but a cell that asks for
 * links there keeps its density, and is refused. */
static void fill_densities(uint32_t kind, const blockmod_pattern *pattern, double sign, double p_in,
                           double p_out, double *densities)
{
    const uint32_t count = pattern->block_count;
    for (uint32_t cell = 0; cell < count * count; cell++) {
        if (lies_within_a_side(kind, cell / count, cell % count)) {
            densities[cell] = sign > 0 && pattern->values[cell] > 0 ? p_in : 0;
        } else {
            densities[cell] = sign * pattern->values[cell] > 0 ? p_in : p_out;
        }
    }
}

blockmod_status blockmod_graph_generate_from_pattern_of_kind(uint32_t kind,
                                                             const blockmod_pattern *pattern,
                                                             const uint32_t *block_sizes,
                                                             double p_in, double p_out,
                                                             uint64_t seed, blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    BM_REQUIRE(pattern);
    BM_REQUIRE(block_sizes);
    BM_TRY(check_probability(p_in, "p-in"));
    BM_TRY(check_probability(p_out, "p-out"));
    const uint32_t count = pattern->block_count;
    BM_TRY(bm_check_matrix(count, pattern->values, (kind & BLOCKMOD_GRAPH_DIRECTED) != 0, "pattern",
                           BLOCKMOD_ERROR_ARGUMENT));
    const bool is_signed = (kind & BLOCKMOD_GRAPH_SIGNED) != 0;
    const size_t cell_count = (size_t)count * count;
    double *densities = bm_alloc(is_signed ? 2 * cell_count : cell_count, sizeof *densities);
    if (densities == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    bm_block_model model = {kind, count, block_sizes, densities, NULL, seed};
    fill_densities(kind, pattern, 1, p_in, p_out, densities);
    if (is_signed) {
        fill_densities(kind, pattern, -1, p_in, p_out, densities + cell_count);
        model.negative_densities = densities + cell_count;
    }
    const blockmod_status status = generate(&model, graph);
    free(densities);
    return status;
}

blockmod_status blockmod_graph_generate_from_pattern(const blockmod_pattern *pattern,
                                                     const uint32_t *block_sizes, double p_in,
                                                     double p_out, uint64_t seed,
                                                     blockmod_graph **graph)
{
    return blockmod_graph_generate_from_pattern_of_kind(0, pattern, block_sizes, p_in, p_out, seed,
                                                        graph);
}
