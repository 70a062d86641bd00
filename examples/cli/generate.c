#include "job.h"
#include "progress.h"
#include "values.h"

#include <stdlib.h>

static int check_model_options(const arguments *given)
{
    const int by_pattern = has(given, OPT_PATTERN) + has(given, OPT_P_IN) + has(given, OPT_P_OUT);
    if (!has(given, OPT_BLOCK_SIZE) || by_pattern != (has(given, OPT_DENSITIES) ? 0 : 3)) {
        return misuse("generate needs --block-size, and either --pattern, --p-in and --p-out, "
                      "or --densities");
    }
    if (has(given, OPT_NEGATIVE_DENSITIES) && !has(given, OPT_DENSITIES)) {
        return misuse("--negative-densities needs --densities; with --pattern, give --signed");
    }
    if (has(given, OPT_SIGNED) && has(given, OPT_DENSITIES) &&
        !has(given, OPT_NEGATIVE_DENSITIES)) {
        return misuse("--signed with --densities needs --negative-densities");
    }
    return DONE;
}

static int get_block_sizes(const char *list, uint32_t block_count, uint32_t *sizes)
{
    const char *text = list;
    uint32_t count = 1;
    bool valid = take_count(&text, &sizes[0]);
    while (valid && *text == ',' && count < block_count) {
        text++;
        valid = take_count(&text, &sizes[count++]);
    }
    if (!valid || *text != '\0' || (count == 1 ? sizes[0] == 0 : count != block_count)) {
        return misuse("--block-size needs one number of nodes, or %u separated by commas, not '%s'",
                      block_count, list);
    }
    for (; count < block_count; count++) {
        sizes[count] = sizes[0];
    }
    return DONE;
}

static uint32_t kind_of(const arguments *given)
{
    const bool is_signed = has(given, OPT_SIGNED) || has(given, OPT_NEGATIVE_DENSITIES);
    return (has(given, OPT_DIRECTED) ? BLOCKMOD_GRAPH_DIRECTED : 0U) |
           (is_signed ? BLOCKMOD_GRAPH_SIGNED : 0U) |
           (has(given, OPT_TWO_MODE) ? BLOCKMOD_GRAPH_TWO_MODE : 0U);
}

static int draw_from_densities(job *work, const uint32_t *sizes, uint64_t seed)
{
    const uint32_t blocks = blockmod_pattern_block_count(work->pattern);
    TRY(read_pattern(work, OPT_NEGATIVE_DENSITIES));
    const blockmod_pattern *negative = work->negative_densities;
    if (negative != NULL && blockmod_pattern_block_count(negative) != blocks) {
        return misuse("--densities has %u rows, but --negative-densities has %u", blocks,
                      blockmod_pattern_block_count(negative));
    }
    return check(blockmod_graph_generate_of_kind(
        kind_of(&work->given), blocks, sizes, blockmod_pattern_values(work->pattern),
        blockmod_pattern_values(negative), seed, &work->graph));
}

static int draw_graph(job *work, uint32_t *sizes)
{
    const arguments *given = &work->given;
    uint64_t seed = 1;
    double p_in = 0;
    double p_out = 0;
    TRY(get_seed(given, &seed));
    TRY(get_real(given, OPT_P_IN, 1, &p_in));
    TRY(get_real(given, OPT_P_OUT, 1, &p_out));
    TRY(read_pattern(work, has(given, OPT_DENSITIES) ? OPT_DENSITIES : OPT_PATTERN));
    const uint32_t blocks = blockmod_pattern_block_count(work->pattern);
    TRY(get_block_sizes(given->values[OPT_BLOCK_SIZE], blocks, sizes));
    if (has(given, OPT_DENSITIES)) {
        return draw_from_densities(work, sizes, seed);
    }
    return check(blockmod_graph_generate_from_pattern_of_kind(kind_of(given), work->pattern, sizes,
                                                              p_in, p_out, seed, &work->graph));
}

static int write_planted_labels(job *work, const uint32_t *sizes, const char *path)
{
    uint32_t *labels = calloc((size_t)blockmod_graph_node_count(work->graph) + 1, sizeof *labels);
    if (labels == NULL) {
        return fail("out of memory");
    }
    uint32_t node = 0;
    for (uint32_t block = 0; block < blockmod_pattern_block_count(work->pattern); block++) {
        for (uint32_t i = 0; i < sizes[block]; i++) {
            labels[node++] = block;
        }
    }
    const blockmod_status status = blockmod_result_from_labels(
        work->graph, blockmod_graph_node_count(work->graph), labels, NULL, 1, &work->result);
    free(labels);
    TRY(check(status));
    defer_interrupts(true); /* or the temporary file would be left behind */
    TRY(check(blockmod_result_write(work->result, work->graph,
                                    BLOCKMOD_OUTPUT_TSV | BLOCKMOD_OUTPUT_WITHOUT_ISOLATED, path)));
    defer_interrupts(false);
    return was_interrupted() ? INTERRUPTED : DONE;
}

int run_generate(job *work)
{
    uint32_t sizes[BLOCKMOD_MAX_BLOCKS] = {0};
    TRY(check_model_options(&work->given));
    TRY(draw_graph(work, sizes));
    const uint32_t isolated = count_isolated_nodes(work->graph);
    if (isolated > 0) {
        note("left out %u node%s that drew no edge", isolated, plural(isolated));
    }
    if (has(&work->given, OPT_LABELS_OUT)) {
        TRY(write_planted_labels(work, sizes, work->given.values[OPT_LABELS_OUT]));
    }
    return check(blockmod_graph_write_stream(
        work->graph, BLOCKMOD_OUTPUT_TSV | BLOCKMOD_OUTPUT_WITHOUT_ISOLATED, stdout));
}
