/* From the bytes of a stream or of memory to valid UTF-8 without NULs, a chunk at a time. */
#ifndef BM_READ_TEXT_DECODER_H
#define BM_READ_TEXT_DECODER_H

#include "base/notes.h"
#include "read/text/span.h"

#include <stdio.h>

enum { BM_CHUNK_SIZE = 1 << 16 };

typedef struct {
    FILE *stream; /* or NULL, to read `memory` */
    bm_span memory;
    const char *name;
    bm_buffer raw; /* bytes read but not yet decoded */
    uint64_t bytes_read;
    bool exhausted;
    size_t unit; /* bytes in a code unit: 1, 2 or 4; 0 before the first chunk */
    bool big_endian;
    bool legacy;       /* some bytes were read as Windows-1252 */
    bool past_ascii;   /* some were read as UTF-8 */
    char declared[64]; /* the encoding that an XML declaration names */
} bm_decoder;

/* Appends the next chunk's text, which is empty only at the end. */
blockmod_status bm_decode_chunk(bm_decoder *decoder, bm_buffer *text);

blockmod_status bm_decoder_note(const bm_decoder *decoder, bm_notes *notes);

/* Fails with advice if the bytes open a compressed file, a spreadsheet or the like. */
blockmod_status bm_refuse_packed(bm_span start, const char *name);

/* Fails with BLOCKMOD_ERROR_IO, saying what could not be done and why. */
blockmod_status bm_fail_io(const char *action, int error_number);

#endif
