/* Different bytes that people take for one name. */
#ifndef BM_READ_TEXT_SPELLING_H
#define BM_READ_TEXT_SPELLING_H

#include "graph/names.h"
#include "read/text/span.h"

/* Gives the name with Latin letters and their accents composed, as in Unicode's form C, and with
 * no-break spaces made plain. The result is `name` itself, or lies in `scratch`. */
blockmod_status bm_plain_spelling(bm_span name, bm_buffer *scratch, bm_span *plain);

/* Sets `loose` to a spelling that also drops letter case, full width, outer blanks, a final full
 * stop, and the decimals or exponent of a whole number. */
blockmod_status bm_loose_spelling(bm_span name, bm_buffer *loose);

/* Notes two names that differ only loosely, and so may be a slip. `what` is a plural noun. */
blockmod_status bm_note_lookalikes(const bm_names *names, const char *what, bm_notes *notes);

#endif
