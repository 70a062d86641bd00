/* Turning labels into a result. */
#include "base/memory.h"
#include "ledger/tally.h"
#include "pattern/pattern.h"
#include "result/roles.h"

#include <blockmod/check.h>

#include <math.h>
#include <string.h>

/* Stands for the identity of any size, which is then made once rather than made and copied. */
static const blockmod_pattern IDENTITY = {0};

static blockmod_status choose_pattern(blockmod_result *result, const bm_tally *tally,
                                      const blockmod_pattern *given)
{
    if (given == &IDENTITY) {
        return bm_pattern_identity(tally->block_count, &result->pattern);
    }
    const size_t blocks = tally->block_count;
    BM_TRY(bm_pattern_blank(tally->block_count, &result->pattern));
    if (given != NULL) {
        memcpy(result->pattern->values, given->values, blocks * blocks * sizeof *given->values);
    } else {
        bm_tally_signs(tally, result->pattern->values);
    }
    return BLOCKMOD_OK;
}

static blockmod_status note_inconsistency(blockmod_result *result)
{
    const bm_pattern_rule rule = {result->null.is_directed, bm_zero_sums_of(result->null.kind)};
    if (bm_pattern_obeys(rule, result->block_count, result->pattern->values)) {
        return BLOCKMOD_OK;
    }
    (void)blockmod_pattern_check_with_null(result->pattern, result->null.kind, NULL);
    return bm_notes_add(&result->notes, "%s%s", blockmod_last_error(),
                        result->null.gamma == 1 ? ", so no network can show this pattern in full"
                                                : "; the rule binds only at gamma = 1");
}

/* Also sums Q(B), as bm_tally_q() would in a pass of its own. */
static blockmod_status fill_modularity_matrix(blockmod_result *result, const bm_tally *tally)
{
    bool is_finite = true;
    double q = 0;
    for (uint32_t a = 0; a < tally->block_count; a++) {
        double *row = result->modularity_matrix + (size_t)a * tally->block_count;
        const double *signs = result->pattern->values + (size_t)a * tally->block_count;
        bm_tally_excess_row(tally, a, row);
        for (uint32_t b = 0; b < tally->block_count; b++) {
            q += row[b] * signs[b];
            row[b] *= tally->null.normaliser;
            is_finite = is_finite && isfinite(row[b]);
        }
    }
    result->q = q;
    return is_finite && isfinite(q)
               ? BLOCKMOD_OK
               : BM_FAIL(BLOCKMOD_ERROR_LIMIT,
                         "Q overflows: scale down gamma, the pattern or the weights");
}

/* `result` holds its counts, sums and null model. */
static blockmod_status fill(blockmod_result *result, const uint32_t *labels,
                            const blockmod_pattern *pattern)
{
    const uint64_t blocks = result->block_count;
    result->labels = bm_copy(labels, result->node_count, sizeof *labels);
    result->block_sizes = bm_alloc_zeroed(blocks, sizeof *result->block_sizes);
    result->modularity_matrix = bm_alloc(blocks * blocks, sizeof *result->modularity_matrix);
    result->roles = bm_alloc_zeroed(blocks, sizeof *result->roles);
    result->strongest_links = bm_alloc_zeroed(blocks, sizeof *result->strongest_links);
    if (!(result->labels && result->block_sizes && result->modularity_matrix && result->roles &&
          result->strongest_links)) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t node = 0; node < result->node_count; node++) {
        result->block_sizes[labels[node]]++;
    }
    const bm_tally tally = bm_result_tally(result);
    BM_TRY(choose_pattern(result, &tally, pattern));
    BM_TRY(fill_modularity_matrix(result, &tally));
    bm_measure_links(result);
    BM_TRY(bm_assign_roles(result));
    return pattern != &IDENTITY ? note_inconsistency(result) : BLOCKMOD_OK;
}

/* Takes the tally over, unless `status` says that making it failed. */
static blockmod_status result_with(blockmod_status status, bm_tally *tally, uint32_t node_count,
                                   const uint32_t *labels, const blockmod_pattern *pattern,
                                   blockmod_result **result)
{
    const blockmod_result start = {.node_count = node_count,
                                   .block_count = tally->block_count,
                                   .sigma = tally->sigma,
                                   .totals = tally->totals,
                                   .null = tally->null};
    *result = status == BLOCKMOD_OK ? bm_copy(&start, 1, sizeof start) : NULL;
    if (*result == NULL) {
        bm_tally_clear(tally);
        return BLOCKMOD_ERROR_MEMORY;
    }
    return bm_result_keep_if_ok(fill(*result, labels, pattern), result);
}

blockmod_status bm_result_from_tally(const bm_tally *tally, uint32_t node_count,
                                     const uint32_t *labels, const blockmod_pattern *pattern,
                                     blockmod_result **result)
{
    bm_tally copy;
    const blockmod_status status = bm_tally_copy(tally, &copy);
    return result_with(status, &copy, node_count, labels, pattern, result);
}

blockmod_status bm_result_score(const blockmod_graph *graph, const uint32_t *labels,
                                uint32_t block_count, const blockmod_pattern *pattern,
                                const bm_null *null, blockmod_result **result)
{
    bm_tally tally;
    const blockmod_status status = bm_tally_init(&tally, block_count, null);
    if (status == BLOCKMOD_OK) {
        bm_tally_count(&tally, graph, labels);
    }
    return result_with(status, &tally, graph->node_count, labels, pattern, result);
}

blockmod_status bm_result_of_communities(const blockmod_graph *graph, const uint32_t *labels,
                                         uint32_t block_count, const bm_null *null,
                                         blockmod_result **result)
{
    return bm_result_score(graph, labels, block_count, &IDENTITY, null, result);
}

blockmod_status blockmod_result_from_labels_with_null(const blockmod_graph *graph,
                                                      uint32_t node_count, const uint32_t *labels,
                                                      const blockmod_pattern *pattern,
                                                      blockmod_null null, double gamma,
                                                      blockmod_result **result)
{
    BM_REQUIRE_OUTPUT(result);
    BM_REQUIRE(graph);
    BM_REQUIRE(labels);
    bm_null model;
    BM_TRY(bm_null_of(graph, null, gamma, &model));
    BM_TRY(bm_check_scorable(graph, node_count, labels, pattern));
    const uint32_t blocks =
        pattern != NULL ? pattern->block_count : bm_blocks_used(labels, graph->node_count);
    return bm_result_score(graph, labels, blocks, pattern, &model, result);
}

blockmod_status blockmod_result_from_labels(const blockmod_graph *graph, uint32_t node_count,
                                            const uint32_t *labels, const blockmod_pattern *pattern,
                                            double gamma, blockmod_result **result)
{
    return blockmod_result_from_labels_with_null(graph, node_count, labels, pattern,
                                                 BLOCKMOD_NULL_CONFIGURATION, gamma, result);
}
