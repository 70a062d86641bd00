/* The sides of a two-mode graph whose nodes share one space of ids. */
#ifndef BM_READ_SIDES_H
#define BM_READ_SIDES_H

#include "graph/arcs.h"
#include "read/nodes.h"

/* All zero has placed no node. */
typedef struct {
    uint8_t *places; /* for each node, its side + 1, or 0 */
    size_t capacity;
    bool clash; /* some node was put on both sides */
} bm_sides;

/* Puts a node, which may be added later, on a side. */
blockmod_status bm_sides_place(bm_sides *sides, uint32_t node, bm_side side);

/* Puts an arc's source on the first side and its target on the second. */
blockmod_status bm_sides_place_ends(bm_sides *sides, bm_arc arc);

/* Lends each node's side, which is the first unless it was placed. Gives NULL if no node was
 * placed, if there was a clash, or if an arc stays within a side. Call it once. */
blockmod_status bm_sides_settle(bm_sides *sides, uint32_t node_count, const bm_arcs *arcs,
                                const uint8_t **side_of);

void bm_sides_clear(bm_sides *sides);

#endif
