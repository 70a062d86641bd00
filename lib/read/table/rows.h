/* Splitting lines into rows of fields, with the quoting of RFC 4180. */
#ifndef BM_READ_TABLE_ROWS_H
#define BM_READ_TABLE_ROWS_H

#include "read/text/scanner.h"

enum { BM_MAX_COLUMNS = 1 << 22 };

/* As a separator, stands for any run of blanks. */
#define BM_BLANKS ' '

typedef struct {
    bm_span *fields; /* unquoted, or else trimmed */
    size_t count;
    size_t used; /* the count without trailing empty fields */
    uint64_t line;
    bool quoted; /* its line holds a quote */
} bm_row;

/* Zero but for `scanner` and `separator` to begin with. */
typedef struct {
    bm_scanner *scanner;
    char separator;
    size_t spaced_below; /* a row of fewer fields has spaces for tabs, and is split at blanks */
    bm_row row;          /* lasts until the scanner's next call */
    size_t capacity;
    bm_buffer unquoted;
    bool stray_quote;   /* the row has a quote that opens or closes no field */
    uint64_t tag_count; /* skipped comments that resemble rows */
} bm_rows;

/* Takes the next row, skipping comments and rows with nothing in them. At the end, row.count is 0.
 */
blockmod_status bm_rows_next(bm_rows *rows);

/* Splits a line that the caller has taken. A quoted line break takes more from the scanner, if
 * there is one. */
blockmod_status bm_rows_split(bm_rows *rows, bm_span line);

void bm_rows_clear(bm_rows *rows);

/* Empty past the end of the row. */
static inline bm_span bm_field(const bm_row *row, size_t column)
{
    return column < row->count ? row->fields[column] : (bm_span){"", 0};
}

bool bm_row_has_inner_blank(const bm_row *row);

/* A spreadsheet's row of units holds only dashes here, since edges have none. */
bool bm_is_units_row(const bm_row *row);

/* True of a Python dictionary, which NetworkX writes after an edge's ends. */
static inline bool bm_is_dictionary(bm_span text)
{
    return bm_span_opens(text, '{') && bm_span_closes(text, '}') &&
           (text.length == 2 || text.text[1] == '\'' || text.text[1] == '"');
}

#endif
