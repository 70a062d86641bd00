/* Finding a graph's node from its name in a labels file. */
#ifndef BM_READ_LOOKUP_H
#define BM_READ_LOOKUP_H

#include "graph/names.h"
#include "read/text/span.h"

/* Zero but for `graph` to begin with. */
typedef struct {
    const blockmod_graph *graph;
    bm_names *respelled; /* trimmed, plain spellings where they differ; made on need */
    uint32_t *respelled_nodes;
    size_t respelled_capacity;
    bm_buffer scratch;
} bm_lookup;

/* A name such as '=a has two readings, since an apostrophe may guard it against spreadsheets.
 * Each is a node, or BLOCKMOD_NONE. */
typedef struct {
    uint32_t as_written;
    uint32_t unguarded;
} bm_match;

blockmod_status bm_look_up(bm_lookup *lookup, bm_span name, bm_match *match);

/* True of a name that is only ever written with a guard. */
bool bm_needs_guard(bm_span name);

void bm_lookup_clear(bm_lookup *lookup);

#endif
