#include "search/search.h"

#include "ledger/tally.h"
#include "pattern/pattern.h"
#include "search/block_sides.h"
#include "search/communities/communities.h"
#include "search/multilevel/multilevel.h"
#include "search/paper/paper.h"

#include <inttypes.h>

static blockmod_status check_partial_labels(const bm_partial_labels *given,
                                            const blockmod_graph *graph, uint32_t blocks)
{
    BM_TRY(bm_check_label_count(graph, given->node_count));
    for (uint32_t node = 0; node < graph->node_count; node++) {
        if (given->labels[node] != BLOCKMOD_NONE) {
            BM_TRY(bm_check_label(graph, node, given->labels[node], blocks));
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status check_given_labels(const char *what, const bm_partial_labels *given,
                                          const blockmod_graph *graph, uint32_t blocks)
{
    if (given->labels != NULL && check_partial_labels(given, graph, blocks) != BLOCKMOD_OK) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "in the %s, %s", what, blockmod_last_error());
    }
    return BLOCKMOD_OK;
}

static blockmod_status check_fixed_pattern(const blockmod_optimiser *options)
{
    const uint32_t blocks = options->pattern->block_count;
    if (options->method == BLOCKMOD_METHOD_ANNEAL ||
        options->method == BLOCKMOD_METHOD_EXHAUSTIVE) {
        return BM_FAIL(
            BLOCKMOD_ERROR_ARGUMENT,
            "the anneal and exhaustive methods search for the pattern, so it cannot be fixed");
    }
    if (options->range_last != 0) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "a range of block counts cannot be scanned with a fixed pattern");
    }
    if (options->blocks != BLOCKMOD_BLOCKS_AUTO && options->blocks != blocks) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "%" PRIu32 " blocks were asked for, but the pattern has %" PRIu32,
                       options->blocks, blocks);
    }
    return BLOCKMOD_OK;
}

static blockmod_status check_communities(const blockmod_optimiser *options)
{
    if (options->pattern != NULL) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "a search for any number of communities cannot also have a fixed pattern");
    }
    if (options->blocks != BLOCKMOD_BLOCKS_AUTO) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "--pattern communities finds the number of blocks itself, so --blocks "
                       "cannot give it; --max-blocks sets a limit");
    }
    if (options->method != BLOCKMOD_METHOD_MULTILEVEL) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "the paper's methods cannot find the number of communities; the swap method "
                       "takes a pattern with a count, such as communities:4");
    }
    return BLOCKMOD_OK;
}

uint32_t bm_most_blocks(const blockmod_optimiser *options)
{
    if (options->finds_communities) {
        return options->block_cap_is_set ? options->block_cap : BLOCKMOD_MAX_BLOCKS;
    }
    if (options->pattern != NULL) {
        return options->pattern->block_count;
    }
    if (options->range_last != 0) {
        return options->range_last;
    }
    return options->blocks != BLOCKMOD_BLOCKS_AUTO ? options->blocks : options->block_cap;
}

bool bm_seeks_evidence(const blockmod_optimiser *options)
{
    const bool is_blind = options->blocks == BLOCKMOD_BLOCKS_AUTO && bm_pattern_is_free(options) &&
                          options->method == BLOCKMOD_METHOD_MULTILEVEL &&
                          options->criterion == BLOCKMOD_CRITERION_AUTO && options->null.gamma == 1;
    return options->objective == BLOCKMOD_OBJECTIVE_AUTO
               ? is_blind
               : options->objective == BLOCKMOD_OBJECTIVE_EVIDENCE;
}

static blockmod_status check_evidence(const blockmod_optimiser *options)
{
    const char *clash = NULL;
    if (options->method != BLOCKMOD_METHOD_MULTILEVEL) {
        clash = "the paper's methods, which maximise Q";
    } else if (!bm_pattern_is_free(options)) {
        clash = "a given pattern, communities included, since it finds its own";
    } else if (options->criterion == BLOCKMOD_CRITERION_EXCESS) {
        clash = "the excess criterion, which compares the highest Q";
    } else if (options->first_restart > 0) {
        clash = "a slice of the restarts, since slices are compared by their Q";
    }
    return clash == NULL ? BLOCKMOD_OK
                         : BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                                   "the evidence objective cannot be used with %s", clash);
}

/* A range stops at the number of nodes, so without a graph only its first count is certain. */
static blockmod_status check_listable(const blockmod_optimiser *options,
                                      const blockmod_graph *graph)
{
    const uint32_t nodes = graph != NULL ? graph->node_count : 0;
    const uint32_t last = options->range_last < nodes ? options->range_last : nodes;
    return bm_check_exhaustive(last > options->blocks ? last : options->blocks,
                               graph != NULL && bm_graph_is_directed(graph),
                               options->pins.labels != NULL);
}

static blockmod_status check_against_graph(const blockmod_optimiser *options,
                                           const blockmod_graph *graph)
{
    bm_null null;
    BM_TRY(bm_null_of(graph, options->null.kind, options->null.gamma, &null));
    if (options->pattern != NULL) {
        BM_TRY(bm_check_pattern_suits(graph, options->pattern));
    }
    const uint32_t blocks = bm_most_blocks(options);
    BM_TRY(check_given_labels("starting labels", &options->start, graph, blocks));
    BM_TRY(check_given_labels("pins", &options->pins, graph, blocks));
    blockmod_optimiser at_most = *options;
    at_most.blocks = blocks;
    return bm_keeps_sides(&at_most) ? bm_check_block_sides(&at_most, graph) : BLOCKMOD_OK;
}

blockmod_status blockmod_optimiser_check(const blockmod_optimiser *optimiser,
                                         const blockmod_graph *graph)
{
    BM_REQUIRE(optimiser);
    if (optimiser->finds_communities) {
        BM_TRY(check_communities(optimiser));
    }
    if (optimiser->pattern != NULL) {
        BM_TRY(check_fixed_pattern(optimiser));
    }
    if (optimiser->first_restart > 0 && bm_chooses_blocks(optimiser)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "a slice of the restarts needs a fixed pattern or number of blocks, or "
                       "slices would not be comparable");
    }
    if (bm_seeks_evidence(optimiser)) {
        BM_TRY(check_evidence(optimiser));
    }
    if (optimiser->method == BLOCKMOD_METHOD_EXHAUSTIVE) {
        BM_TRY(check_listable(optimiser, graph));
    }
    return graph != NULL ? check_against_graph(optimiser, graph) : BLOCKMOD_OK;
}

blockmod_status bm_search(const blockmod_optimiser *options, const blockmod_graph *graph,
                          bm_watch *watch, blockmod_result **result)
{
    switch (options->method) {
    case BLOCKMOD_METHOD_SWAP:
        return bm_search_swap(options, graph, watch, result);
    case BLOCKMOD_METHOD_ANNEAL:
        return bm_search_anneal(options, graph, watch, result);
    case BLOCKMOD_METHOD_EXHAUSTIVE:
        return bm_search_exhaustive(options, graph, watch, result);
    default:
        return bm_seeks_communities(options) ? bm_search_communities(options, graph, watch, result)
                                             : bm_search_multilevel(options, graph, watch, result);
    }
}
