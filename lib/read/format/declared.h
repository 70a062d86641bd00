/* What GML, GraphML and GEXF share: each node is declared once, before or after its edges. */
#ifndef BM_READ_FORMAT_DECLARED_H
#define BM_READ_FORMAT_DECLARED_H

#include "read/draft.h"
#include "read/text/xml.h"

/* The attributes that may give a node's side: NetworkX's "bipartite" and igraph's "type". */
enum { BM_BIPARTITE, BM_TYPE, BM_SIDE_ATTRIBUTES };

typedef struct {
    uint64_t line;                     /* where an edge first named it, or 0 once it is declared */
    uint8_t sides[BM_SIDE_ATTRIBUTES]; /* the side + 1, or 0 */
} bm_declaration;

/* All zero to begin with. */
typedef struct {
    bm_declaration *nodes;
    size_t capacity;
    bm_declaration defaults;
} bm_declared;

blockmod_status bm_declare_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node);

/* Gives the node that an edge names. */
blockmod_status bm_mention_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node);

/* Names a node by trimmed text. An id that differs from it only by outer blanks stands. */
blockmod_status bm_name_node(bm_draft *draft, uint32_t node, bm_span name);

bool bm_is_side_attribute(bm_span name);

/* Takes an attribute of a node, or for BLOCKMOD_NONE of those to come, in case it gives a side. */
void bm_declare_side(bm_declared *declared, uint32_t node, bm_span name, bm_span value);

/* Reads the ends, and any weight, from the tag of the <edge> just entered. */
blockmod_status bm_read_edge_tag(bm_draft *draft, bm_declared *declared, bm_xml *xml,
                                 bm_edge *edge);

/* At the end of a file that held so many graphs, checks the nodes and gives them their sides. */
blockmod_status bm_finish_declared(bm_draft *draft, const bm_declared *declared, uint64_t graphs,
                                   bool nested);

void bm_declared_clear(bm_declared *declared);

#endif
