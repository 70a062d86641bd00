/* Edges that wait so that their ends can be looked up together, which hides the memory's delay. */
#ifndef BM_READ_EDGE_QUEUE_H
#define BM_READ_EDGE_QUEUE_H

#include "read/draft.h"

enum { BM_QUEUE_EDGES = BM_NAME_BATCH / 2, BM_QUEUE_BYTES = 8192 };

/* Zero but for `draft` to begin with. */
typedef struct {
    bm_draft *draft;
    size_t count;
    bm_edge edges[BM_QUEUE_EDGES];
    bm_id ends[2 * BM_QUEUE_EDGES]; /* in turn, or in two modes the sources and then the targets */
    size_t text_size;
    char text[BM_QUEUE_BYTES];
} bm_edge_queue;

/* Adds an edge to the draft, now or later. `edge` gives its weight. */
blockmod_status bm_queue_edge(bm_edge_queue *queue, bm_span source, bm_span target,
                              const bm_edge *edge);

blockmod_status bm_queue_flush(bm_edge_queue *queue);

#endif
