/* Shorthand for the suites that run the optimiser. */
#ifndef TESTS_SUPPORT_SEARCH_H
#define TESTS_SUPPORT_SEARCH_H

#include "support/planted.h"
#include "support/support.h"

static inline blockmod_optimiser *optimiser_with(uint32_t blocks, blockmod_effort effort)
{
    blockmod_optimiser *optimiser = NULL;
    assert_ok(blockmod_optimiser_new(&optimiser));
    assert_ok(blockmod_optimiser_set_blocks(optimiser, blocks));
    assert_ok(blockmod_optimiser_set_effort(optimiser, effort));
    return optimiser;
}

static inline blockmod_optimiser *fast_optimiser(uint32_t blocks)
{
    return optimiser_with(blocks, BLOCKMOD_EFFORT_FAST);
}

static inline blockmod_optimiser *community_optimiser(blockmod_effort effort)
{
    blockmod_optimiser *optimiser = optimiser_with(BLOCKMOD_BLOCKS_AUTO, effort);
    assert_ok(blockmod_optimiser_set_communities(optimiser, 1));
    return optimiser;
}

static inline void fix_pattern(blockmod_optimiser *optimiser, const char *text)
{
    blockmod_pattern *pattern = pattern_of(text);
    assert_ok(blockmod_optimiser_set_pattern(optimiser, pattern));
    blockmod_pattern_free(pattern);
}

static inline blockmod_result *result_of(const blockmod_optimiser *optimiser,
                                         const blockmod_graph *graph)
{
    blockmod_result *result = NULL;
    assert_ok(blockmod_optimiser_run(optimiser, graph, &result));
    return result;
}

static inline double q_of(const blockmod_optimiser *optimiser, const blockmod_graph *graph)
{
    blockmod_result *result = result_of(optimiser, graph);
    const double q = blockmod_result_q(result);
    blockmod_result_free(result);
    return q;
}

static inline void assert_same_labels(const blockmod_result *first, const blockmod_result *second)
{
    assert_memory_equal(blockmod_result_labels(first), blockmod_result_labels(second),
                        blockmod_result_node_count(first) * sizeof(uint32_t));
}

#endif
