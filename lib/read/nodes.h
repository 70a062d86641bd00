/* A file's nodes: the ids by which its edges call them, and the labels that become their names. */
#ifndef BM_READ_NODES_H
#define BM_READ_NODES_H

#include "graph/names.h"
#include "read/text/span.h"

/* A two-mode file has an id space on each side. Any other uses the first alone. */
typedef enum { BM_FIRST_SIDE, BM_SECOND_SIDE } bm_side;

typedef struct {
    bm_names *ids;       /* whose index lacks most ids that the cache holds */
    uint32_t *by_number; /* a cache for ids that are small numbers: the node + 1, or 0 */
    size_t number_limit;
} bm_id_space;

typedef struct {
    bm_side side;
    uint32_t node;
    uint32_t text; /* in `label_texts` */
} bm_label;

/* An id, and the number that it spells as by bm_plain_number(). */
typedef struct {
    bm_span text;
    uint64_t number;
} bm_id;

static inline bm_id bm_id_of(bm_span text)
{
    return (bm_id){text, bm_plain_number(text.text, text.length)};
}

/* Each side numbers its nodes from 0. All zero is safe to clear. */
typedef struct {
    bm_id_space sides[2];
    bm_names *label_texts;
    bm_label *labels;
    size_t label_count;
    size_t label_capacity;
    bm_buffer scratch;
    bool respelled; /* some id had a plainer spelling */
} bm_nodes;

blockmod_status bm_nodes_start(bm_nodes *nodes);

void bm_nodes_clear(bm_nodes *nodes);

static inline uint32_t bm_nodes_count(const bm_nodes *nodes, bm_side side)
{
    return bm_names_count(nodes->sides[side].ids);
}

/* Gives the node with this id, adding it if it is new. */
blockmod_status bm_nodes_add(bm_nodes *nodes, bm_side side, bm_span id, uint32_t *node);

/* The same for up to BM_NAME_BATCH ids in turn, and several times as fast on a large graph. */
blockmod_status bm_nodes_add_batch(bm_nodes *nodes, bm_side side, const bm_id *ids, size_t count,
                                   uint32_t *found);

/* Finds up to BM_NAME_BATCH ids without changing anything. It gives BLOCKMOD_NONE for those that
 * are new, and for others that bm_nodes_add() must see. */
void bm_nodes_find_batch(const bm_nodes *nodes, bm_side side, const bm_id *ids, size_t count,
                         uint32_t *found);

/* Adds those of the ids 1 to `count` that are missing. */
blockmod_status bm_nodes_add_numbered(bm_nodes *nodes, bm_side side, uint64_t count);

/* Names a node, which may be added later. The last label counts, and an empty one does not. */
blockmod_status bm_nodes_label(bm_nodes *nodes, bm_side side, uint32_t node, bm_span label);

/* Makes a unique name for each node, the first side's first. It may take over the ids. */
blockmod_status bm_nodes_take_names(bm_nodes *nodes, bm_notes *notes, bm_names **names);

#endif
