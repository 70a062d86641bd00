/* Which side of a two-mode graph each block is on, in a search that keeps blocks to one side. */
#ifndef BM_SEARCH_BLOCK_SIDES_H
#define BM_SEARCH_BLOCK_SIDES_H

#include "base/random.h"
#include "search/options.h"

/* Refuses pins and a start that put both sides in one block, or leave a side none of
 * options->blocks. */
blockmod_status bm_check_block_sides(const blockmod_optimiser *options,
                                     const blockmod_graph *graph);

/* The fewest blocks that hold the pins and the start, and leave one for each side if they must. */
uint32_t bm_blocks_needed(const blockmod_optimiser *options, const blockmod_graph *graph);

/* The same for the pins alone. */
uint32_t bm_blocks_for_pins(const blockmod_optimiser *options, const blockmod_graph *graph);

/* Gives each of options->blocks >= 2 blocks the side of its given nodes, or else a random one. */
void bm_draw_block_sides(const blockmod_optimiser *options, const blockmod_graph *graph,
                         bm_random *random, uint8_t *sides);

#endif
