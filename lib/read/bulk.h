/* The fast way through a long edge list, on any number of threads. */
#ifndef BM_READ_BULK_H
#define BM_READ_BULK_H

#include "read/piece.h"

/* Enough to make a round worth sharing among threads, and few enough to stay in the cache. */
enum { BM_ROUND_PIECES = 16 };

/* One is being split, one gives its nodes, and one its edges. */
enum { BM_ROUNDS = 3 };

typedef struct {
    size_t count;
    bm_piece *pieces[BM_ROUND_PIECES];
    bm_extent extents[BM_ROUND_PIECES];
} bm_round;

/* Zero but for `layout` to begin with. */
typedef struct {
    bm_layout layout;
    bm_round rounds[BM_ROUNDS];
} bm_bulk;

/* Gives the draft the rows ahead for as long as they are ordinary, and adds their number to `rows`.
 * What it reads, and how far it looks ahead, never depend on the threads. */
blockmod_status bm_bulk_read(bm_bulk *bulk, uint64_t *rows);

void bm_bulk_clear(bm_bulk *bulk);

#endif
