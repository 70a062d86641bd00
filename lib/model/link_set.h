/* The pairs of different nodes that a randomisation has linked, by linear probing. */
#ifndef BM_MODEL_LINK_SET_H
#define BM_MODEL_LINK_SET_H

#include "graph/arcs.h"

typedef struct {
    uint64_t *keys;  /* 0 is no key, since it would be a self-loop */
    size_t *indices; /* each key's place in the caller's list; NULL unless asked for */
    size_t mask;
    bool is_directed;
} bm_link_set;

/* Makes room for `count` links. Call bm_link_set_clear() afterwards even if this fails. */
blockmod_status bm_link_set_init(bm_link_set *set, size_t count, bool is_directed, bool indexed);
void bm_link_set_clear(bm_link_set *set);

bool bm_link_set_has(const bm_link_set *set, bm_arc link);

/* The index given with a link of an indexed set. */
size_t bm_link_set_index(const bm_link_set *set, bm_arc link);

/* Adds a link, or changes its index. */
void bm_link_set_put(const bm_link_set *set, bm_arc link, size_t index);

/* The link must be in the set. */
void bm_link_set_erase(const bm_link_set *set, bm_arc link);

#endif
