/* Turning labels into a result. */
#include "base/memory.h"
#include "ledger/tally.h"
#include "pattern/pattern.h"
#include "result/roles.h"

#include <blockmod/check.h>

#include <math.h>

static blockmod_status choose_pattern(blockmod_result *result, const bm_tally *tally,
                                      const blockmod_pattern *given)
{
    if (given != NULL) {
        return bm_pattern_copy(given, &result->pattern);
    }
    BM_TRY(bm_pattern_blank(tally->block_count, &result->pattern));
    bm_tally_signs(tally, result->pattern->values);
    return BLOCKMOD_OK;
}

static blockmod_status note_inconsistency(blockmod_result *result)
{
    if (blockmod_pattern_check(result->pattern, NULL) == BLOCKMOD_OK) {
        return BLOCKMOD_OK;
    }
    return bm_notes_add(&result->notes, "%s%s", blockmod_last_error(),
                        result->null.gamma == 1 ? ", so no network can show this pattern in full"
                                                : "; the rule binds only at gamma = 1");
}

static blockmod_status fill_modularity_matrix(blockmod_result *result, const bm_tally *tally)
{
    bool is_finite = isfinite(result->q);
    for (uint32_t a = 0; a < tally->block_count; a++) {
        for (uint32_t b = 0; b < tally->block_count; b++) {
            const double cell = bm_tally_excess(tally, a, b) * tally->null.normaliser;
            result->modularity_matrix[(size_t)a * tally->block_count + b] = cell;
            is_finite = is_finite && isfinite(cell);
        }
    }
    return is_finite ? BLOCKMOD_OK
                     : BM_FAIL(BLOCKMOD_ERROR_LIMIT,
                               "Q overflows: scale down gamma, the pattern or the weights");
}

/* `result` holds its counts and null model. */
static blockmod_status fill(blockmod_result *result, const blockmod_graph *graph,
                            const uint32_t *labels, const blockmod_pattern *pattern)
{
    const uint64_t blocks = result->block_count;
    bm_tally tally;
    const blockmod_status status = bm_tally_init(&tally, result->block_count, &result->null);
    result->sigma = tally.sigma;
    result->totals = tally.totals;
    result->labels = bm_copy(labels, result->node_count, sizeof *labels);
    result->block_sizes = bm_alloc_zeroed(blocks, sizeof *result->block_sizes);
    result->modularity_matrix = bm_alloc(blocks * blocks, sizeof *result->modularity_matrix);
    result->roles = bm_alloc_zeroed(blocks, sizeof *result->roles);
    result->strongest_links = bm_alloc_zeroed(blocks, sizeof *result->strongest_links);
    if (status != BLOCKMOD_OK ||
        !(result->labels && result->block_sizes && result->modularity_matrix && result->roles &&
          result->strongest_links)) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t node = 0; node < result->node_count; node++) {
        result->block_sizes[labels[node]]++;
    }
    bm_tally_count(&tally, graph, labels);
    BM_TRY(choose_pattern(result, &tally, pattern));
    result->q = bm_tally_q(&tally, result->pattern->values);
    BM_TRY(fill_modularity_matrix(result, &tally));
    bm_assign_roles(result);
    return note_inconsistency(result);
}

blockmod_status bm_result_score(const blockmod_graph *graph, const uint32_t *labels,
                                uint32_t block_count, const blockmod_pattern *pattern,
                                const bm_null *null, blockmod_result **result)
{
    const blockmod_result scalars = {
        .node_count = graph->node_count, .block_count = block_count, .null = *null};
    *result = bm_copy(&scalars, 1, sizeof scalars);
    if (*result == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    return bm_result_keep_if_ok(fill(*result, graph, labels, pattern), result);
}

blockmod_status blockmod_result_from_labels(const blockmod_graph *graph, uint32_t node_count,
                                            const uint32_t *labels, const blockmod_pattern *pattern,
                                            double gamma, blockmod_result **result)
{
    BM_REQUIRE_OUTPUT(result);
    BM_REQUIRE(graph);
    BM_REQUIRE(labels);
    bm_null null;
    BM_TRY(bm_null_of(graph, BLOCKMOD_NULL_CONFIGURATION, gamma, &null));
    BM_TRY(bm_check_scorable(graph, node_count, labels,
                             pattern != NULL ? pattern->block_count : BLOCKMOD_MAX_BLOCKS));
    const uint32_t blocks =
        pattern != NULL ? pattern->block_count : bm_blocks_used(labels, graph->node_count);
    return bm_result_score(graph, labels, blocks, pattern, &null, result);
}
