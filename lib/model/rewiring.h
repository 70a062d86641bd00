/* The ways to move a list of links at random. Each returns early if the watch stops. */
#ifndef BM_MODEL_REWIRING_H
#define BM_MODEL_REWIRING_H

#include "base/random.h"
#include "base/watch.h"
#include "model/link_set.h"

typedef struct {
    bm_arcs links; /* without self-loops, and the positive ones first */
    size_t positive_count;
    bool is_directed; /* also of links that run from the first side to the second */
    bm_link_set set;  /* empty at first, and indexed if any link is negative */
    bm_random random;
    bm_watch *watch;
} bm_rewiring;

/* Keeps each node's number of links of each sign and direction. */
void bm_swap_ends(bm_rewiring *rewiring);

/* Keeps only the number of links. Every set of pairs is equally likely, but not every order. */
void bm_redraw_ends(bm_rewiring *rewiring, uint32_t node_count);

#endif
