#include "search/multilevel/problem.h"

#include "base/memory.h"
#include "base/random.h"
#include "ledger/sheet.h"
#include "pattern/pattern.h"
#include "search/multilevel/locality.h"

#include <math.h>

/* Merging costs the cube of the block count, so no split adds more blocks than this. */
enum { MOST_SPARE_BLOCKS = 64 };

/* Adding a constant to B, or scaling it, changes no labelling's rank; it only keeps temperatures
 * in proportion and floats in range. */
static blockmod_status rescale_pattern(bm_problem *problem, const blockmod_pattern *pattern)
{
    const size_t cells = (size_t)pattern->block_count * pattern->block_count;
    problem->pattern = bm_alloc(cells, sizeof *problem->pattern);
    if (problem->pattern == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    double low = INFINITY;
    double high = -INFINITY;
    for (size_t cell = 0; cell < cells; cell++) {
        low = fmin(low, pattern->values[cell] / 2);
        high = fmax(high, pattern->values[cell] / 2);
    }
    for (size_t cell = 0; cell < cells; cell++) {
        problem->pattern[cell] =
            high > low ? (pattern->values[cell] - (high + low)) / (high - low) : 0;
    }
    problem->q_scale = high - low;
    problem->q_offset = (high + low) * (1 - problem->gamma);
    return BLOCKMOD_OK;
}

static bm_label narrow(uint32_t label)
{
    return label == BLOCKMOD_NONE ? BM_NO_LABEL : (bm_label)label;
}

static blockmod_status copy_pins(bm_problem *problem, const uint32_t *pins)
{
    problem->graph.pins = bm_alloc(problem->graph.node_count, sizeof *problem->graph.pins);
    if (problem->graph.pins == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t node = 0; node < problem->graph.node_count; node++) {
        problem->graph.pins[node] = narrow(pins[node]);
        if (pins[node] != BLOCKMOD_NONE) {
            problem->pinned_block[pins[node]] = true;
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status copy_start(bm_problem *problem, const uint32_t *start)
{
    const bm_level *graph = &problem->graph;
    problem->start = bm_alloc(graph->node_count, sizeof *problem->start);
    if (problem->start == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    problem->start_is_complete = true;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        problem->start[node] =
            bm_level_is_pinned(graph, node) ? graph->pins[node] : narrow(start[node]);
        problem->start_is_complete =
            problem->start_is_complete && problem->start[node] != BM_NO_LABEL;
    }
    return BLOCKMOD_OK;
}

static blockmod_status make_noise(bm_problem *problem)
{
    const size_t count = ((size_t)1 << BM_NOISE_BITS) + bm_stride(problem->capacity);
    problem->noise = bm_alloc(count, sizeof *problem->noise);
    if (problem->noise == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    bm_random random = bm_random_stream(0, 0);
    for (size_t i = 0; i < count; i++) {
        problem->noise[i] = (float)-log(-log(bm_random_unit(&random) + 0x1p-60));
    }
    return BLOCKMOD_OK;
}

static void set_block_counts(bm_problem *problem, const blockmod_optimiser *options, uint32_t nodes)
{
    const bool keeps_numbers = options->pattern != NULL || options->pins.labels != NULL;
    const uint32_t started =
        options->start.labels != NULL ? bm_blocks_used(options->start.labels, nodes) : 0;
    const uint32_t blocks =
        keeps_numbers || started > nodes || options->blocks < nodes ? options->blocks : nodes;
    problem->blocks = blocks;
    problem->start_blocks = started > blocks ? started : blocks;
    problem->spare = blocks < MOST_SPARE_BLOCKS ? blocks : MOST_SPARE_BLOCKS;
    problem->capacity = problem->start_blocks + 2 * problem->spare;
}

blockmod_status bm_problem_init(bm_problem *problem, const blockmod_optimiser *options,
                                const blockmod_graph *graph)
{
    *problem = (bm_problem){.gamma = options->null.gamma, .q_scale = 1};
    set_block_counts(problem, options, graph->node_count);
    BM_TRY(bm_level_from_graph(graph, &problem->graph));
    BM_TRY(bm_has_locality(&problem->graph, &problem->has_locality));
    problem->pinned_block = bm_alloc_zeroed(problem->capacity, sizeof *problem->pinned_block);
    if (problem->pinned_block == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    if (options->pattern != NULL) {
        BM_TRY(rescale_pattern(problem, options->pattern));
    }
    if (options->pins.labels != NULL) {
        BM_TRY(copy_pins(problem, options->pins.labels));
    }
    if (options->start.labels != NULL) {
        BM_TRY(copy_start(problem, options->start.labels));
    }
    return make_noise(problem);
}

void bm_problem_clear(bm_problem *problem)
{
    bm_level_clear(&problem->graph);
    free(problem->pattern);
    free(problem->pinned_block);
    free(problem->start);
    free(problem->noise);
}
