/* Where description length cannot be trusted. */
#ifndef BM_RUN_DOUBT_H
#define BM_RUN_DOUBT_H

#include "model/null.h"

/* A random graph saves x nats more than its simplicity with a chance below e^-x: here, 1 in 150. */
enum { BM_SAFE_NATS = 5 };

typedef enum {
    BM_TRUSTED,
    BM_MAY_MISS,  /* it found nothing, but is too strict on so few edges */
    BM_MAY_INVENT /* it saved no more than hubs alone might */
} bm_doubt;

/* Judges the nats that the best labelling saved. Costs O(n). */
bm_doubt bm_doubt_of(const blockmod_graph *graph, const bm_null *null, double length_saved);

#endif
