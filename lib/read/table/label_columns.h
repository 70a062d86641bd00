/* Which rows and columns of a table give nodes their blocks. */
#ifndef BM_READ_TABLE_LABEL_COLUMNS_H
#define BM_READ_TABLE_LABEL_COLUMNS_H

#include "read/lookup.h"
#include "read/table/table.h"

typedef struct {
    size_t titles;
    const bm_row *header; /* in the table's sample, or NULL */
    size_t name;
    size_t block;
} bm_label_columns;

/* The table's sample is not empty. `flags` are the reader's. */
blockmod_status bm_choose_label_columns(const bm_table *table, bm_lookup *lookup, uint32_t flags,
                                        bm_label_columns *columns);

/* Notes which columns were read, if there was a choice. */
blockmod_status bm_note_label_columns(const bm_table *table, const bm_label_columns *columns);

#endif
