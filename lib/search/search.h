/* One search at one number of blocks. */
#ifndef BM_SEARCH_SEARCH_H
#define BM_SEARCH_SEARCH_H

#include "base/watch.h"
#include "result/result.h"
#include "search/options.h"

static inline bool bm_chooses_blocks(const blockmod_optimiser *options)
{
    return options->pattern == NULL && !options->finds_communities &&
           (options->blocks == BLOCKMOD_BLOCKS_AUTO || options->range_last != 0);
}

bool bm_seeks_evidence(const blockmod_optimiser *options);

/* The pattern's size, the count, the end of the range, or else the cap. */
uint32_t bm_most_blocks(const blockmod_optimiser *options);

/* Runs the chosen method with options->blocks >= 1 blocks, which equals the size of any pattern.
 * It ignores the range, the criterion and the replicates. For a free multilevel search the start
 * may have fewer blocks, which are then split, or more, which are merged.
 * A stopped search still gives BLOCKMOD_OK and its best result: the watch tells why. */
blockmod_status bm_search(const blockmod_optimiser *options, const blockmod_graph *graph,
                          bm_watch *watch, blockmod_result **result);

#endif
