/* A piece of a long edge list, which one thread can read without the others. It takes only ordinary
 * rows: those that give an edge and nothing else, not even a note. */
#ifndef BM_READ_PIECE_H
#define BM_READ_PIECE_H

#include "read/table/columns.h"

/* A piece takes the lines that start in this many bytes, and they may run on for as many again.
 * Places in it then fit 16 bits. */
enum { BM_PIECE_SIZE = 1 << 15 };

typedef struct {
    bm_draft *draft;
    const bm_columns *columns;
    bm_span header;    /* a source that may be the header again, or empty */
    bool symmetric;    /* the file calls all its edges undirected */
    bm_decimals marks; /* the draft's, copied away from the counters that another thread writes */
} bm_layout;

typedef struct bm_piece bm_piece;

/* How much of its share of the text a piece took. */
typedef struct {
    size_t bytes;
    size_t rows;
    bool whole; /* so the next piece follows on */
} bm_extent;

blockmod_status bm_piece_new(bm_piece **piece);

void bm_piece_free(bm_piece *piece);

/* The four stages of a piece, in order. Other pieces may be at other stages meanwhile. */

/* Copies and splits the piece with this index in `text`, up to the first row that is not ordinary.
 */
blockmod_status bm_piece_split(bm_piece *piece, const bm_layout *layout, bm_span text, size_t index,
                               bm_extent *extent);

/* Finds the nodes that the draft has already. It must not run beside bm_piece_add_nodes(). */
void bm_piece_find_nodes(bm_piece *piece, const bm_draft *draft);

/* These change the draft, so each takes the pieces one at a time and in order. */
blockmod_status bm_piece_add_nodes(bm_piece *piece, bm_draft *draft);
blockmod_status bm_piece_add_edges(const bm_piece *piece, bm_draft *draft);

#endif
