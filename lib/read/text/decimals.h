/* Numbers in a file that may use either decimal mark, but not both. */
#ifndef BM_READ_TEXT_DECIMALS_H
#define BM_READ_TEXT_DECIMALS_H

#include "read/text/scanner.h"

/* What has been seen of the point, at index 0, and the comma, at 1. All zero to begin with. */
typedef struct {
    uint64_t first_line[2];
    bool certain[2]; /* it stood where a thousands separator cannot */
} bm_decimals;

/* True of a number in digits with either mark. Words such as "Nan" may be names, so not of them. */
bool bm_is_numeric(bm_span text);

/* Reads a number, NaN and infinity included, or says why it is none. */
blockmod_status bm_read_decimal(bm_decimals *seen, bm_span text, uint64_t line, double *value);

/* The same for a number whose mark tells nothing new. Returns false for any other text. */
bool bm_peek_decimal(const bm_decimals *seen, bm_span text, double *value);

/* At the end of the file, notes decimal commas, and refuses those that may separate thousands. */
blockmod_status bm_review_decimals(const bm_decimals *seen, char separator, bm_scanner *scanner);

#endif
