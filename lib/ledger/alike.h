/* Merging blocks whose distinction gains nothing. */
#ifndef BM_LEDGER_ALIKE_H
#define BM_LEDGER_ALIKE_H

#include "ledger/tally.h"

/* The words of scratch that bm_merge_alike() needs for this many blocks. */
size_t bm_alike_words(uint32_t block_count);

/* Merges blocks while that leaves Q(sign(Q)) as it is, sets merged_into[b] for each block, and
 * returns how many blocks remain. Under the two-mode null it never joins the sides.
 * Costs O(K^2) comparisons of rows, which are at most 128 words long. */
uint32_t bm_merge_alike(bm_tally *tally, uint64_t *scratch, uint32_t *merged_into);

#endif
