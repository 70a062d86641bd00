/* Quoted text in GML and Pajek, whose writers disagree on what a backslash means. */
#ifndef BM_READ_TEXT_QUOTES_H
#define BM_READ_TEXT_QUOTES_H

#include "read/text/scanner.h"

/* Takes a GML string from after its opening quote. graph-tool writes an inner quote as \", but no
 * writer escapes a backslash, so "C:\" is whole too. */
blockmod_status bm_scan_gml_string(bm_scanner *scanner, bm_buffer *text);

/* Gives the Pajek label that opens `rest`: a word, or quoted text. igraph escapes quotes and
 * backslashes in it, and NetworkX nothing. */
blockmod_status bm_take_pajek_label(bm_span rest, bm_buffer *label);

#endif
