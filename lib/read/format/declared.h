/* The rule of GML and GraphML that each node is declared once, before or after its edges. */
#ifndef BM_READ_FORMAT_DECLARED_H
#define BM_READ_FORMAT_DECLARED_H

#include "read/draft.h"

/* All zero to begin with. Release `lines` with free(). */
typedef struct {
    uint64_t *lines; /* where an edge first named each node, or 0 once it is declared */
    size_t capacity;
} bm_declared;

blockmod_status bm_declare_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node);

/* Gives the node that an edge names. */
blockmod_status bm_mention_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node);

blockmod_status bm_check_declared(const bm_draft *draft, const bm_declared *declared);

#endif
