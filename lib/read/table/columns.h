/* Which rows and columns of a table make an edge list. */
#ifndef BM_READ_TABLE_COLUMNS_H
#define BM_READ_TABLE_COLUMNS_H

#include "read/draft.h"

typedef struct {
    size_t titles;
    const bm_row *header; /* in the table's sample, or NULL */
    size_t width;         /* the fields in a row */
    size_t source;
    size_t target;
    size_t weight;   /* or BM_NO_COLUMN */
    bool dictionary; /* the third field holds NetworkX's attributes */
} bm_columns;

/* The row "a a 0" declares a node without edges, whatever the other rows hold. */
static inline bool bm_declares_node(const bm_row *row)
{
    return row->count == 3 && bm_span_is(row->fields[2], "0") &&
           bm_span_equals(row->fields[0], row->fields[1]);
}

/* The index in the sample of a header that names the source and target, or BM_NO_COLUMN. */
size_t bm_find_edge_header(const bm_table *table);

/* Tells if a row of the sample is a header by other signs, such as words above numbers. */
blockmod_status bm_guess_edge_header(bm_table *table, size_t index, bool *header);

/* Finds the columns that a header calls source and target, from and to, or the like. */
bool bm_find_ends(const bm_row *header, size_t *source, size_t *target);

/* Judges the draft's table, and notes the columns that go unused. */
blockmod_status bm_choose_columns(bm_draft *draft, bm_columns *columns);

#endif
