/* Matching a matrix's rows with its columns by their names. */
#ifndef BM_READ_TABLE_MATCHING_H
#define BM_READ_TABLE_MATCHING_H

#include "graph/names.h"
#include "read/table/grid.h"

/* All zero is safe to clear. */
typedef struct {
    size_t column_count;
    bm_names *keys; /* the columns' names, spelled so that they can be matched */
    bm_buffer key;
    uint32_t *key_of_column;
    uint32_t *column_of_key;
    uint32_t *row_of_column; /* or BLOCKMOD_NONE */
    uint32_t matched;        /* rows */
    uint32_t in_place;       /* rows that match the column of their own number */
    uint32_t stray_row;      /* the first that matches no column, if any does not */
    bm_buffer stray_name;
} bm_matching;

/* The grid has a header. */
blockmod_status bm_matching_start(bm_matching *matching, const bm_grid *grid);

/* Takes the rows in turn, from 0. Gives the row's column, or BLOCKMOD_NONE. */
blockmod_status bm_match_row(bm_matching *matching, uint32_t row, bm_span name, uint32_t *column);

/* The first column that matches no row, or the count of columns. */
uint32_t bm_stray_column(const bm_matching *matching);

void bm_matching_clear(bm_matching *matching);

#endif
