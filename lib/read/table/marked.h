/* Lines that start with # or %, but may be rows: hashtags, channels, or edges commented out. */
#ifndef BM_READ_TABLE_MARKED_H
#define BM_READ_TABLE_MARKED_H

#include "read/table/table.h"

/* Splits a line that bm_is_comment() accepts into rows->row, and tells if it is data. Unless the
 * scanner is looking ahead, it counts the line if it has the shape of a row. */
blockmod_status bm_judge_marked(bm_rows *rows, bm_span line, bool *is_data);

/* Counts the current row as skipped, though it was judged to be data. */
void bm_skip_marked(bm_rows *rows);

/* The shape of the sample's rows. */
bm_shape bm_shape_of(const bm_table *table, bool below_header);

#endif
