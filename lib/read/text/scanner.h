/* The text scanner under every reader. It streams its input, and counts lines.
 *
 * A span that it hands out lasts until its next call. Once reading fails, it behaves as if the
 * input had ended, and bm_scanner_close() reports that failure in place of what came of it. */
#ifndef BM_READ_TEXT_SCANNER_H
#define BM_READ_TEXT_SCANNER_H

#include "read/text/decoder.h"

enum {
    BM_MAX_LINE_LENGTH = 1 << 27, /* bytes in a line of a table, or in a token of GML or XML */
    BM_MAX_NESTING = 1000,
    BM_LOOK_AHEAD = 1 << 21 /* bytes from which a file's layout is judged */
};

/* Where input comes from: a path, else a stream, else memory. */
typedef struct {
    const char *path;
    FILE *stream;
    const void *data;
    size_t size;
    const char *name; /* may be NULL */
} bm_source;

typedef struct {
    bm_decoder decoder;
    bool owns_stream;
    bm_buffer buffer;
    size_t at;
    uint64_t line; /* where the latest span began, for messages; 0 blames the whole file */
    uint64_t next_line;
    bm_span line_end; /* of the latest line; empty if the input ended without one */
    bool looking_ahead;
    size_t mark;
    uint64_t mark_line;
    blockmod_status fault;
    uint64_t fault_line;
    char fault_message[BM_MESSAGE_SIZE];
    bm_notes notes; /* on the choices made in reading */
} bm_scanner;

/* Close the scanner, whatever this returns. */
blockmod_status bm_scanner_open(bm_scanner *scanner, const bm_source *source);

/* Takes how the reading ended, and returns it with the file and line put before its message.
 * On success, it puts the scanner's notes before those in `notes`. */
blockmod_status bm_scanner_close(bm_scanner *scanner, blockmod_status status, bm_notes *notes);

/* Takes a line, without its LF, CRLF or CR. Returns false at the end. */
bool bm_scan_line(bm_scanner *scanner, bm_span *line);

/* Takes the next line that is neither blank nor a comment. */
bool bm_scan_content(bm_scanner *scanner, bm_span *line);

/* Shows the next `count` bytes, or all that are left. */
bm_span bm_scan_peek(bm_scanner *scanner, size_t count);

/* Shows the bytes before the first of `stops`, and up to `beyond` more. */
bm_span bm_scan_peek_until(bm_scanner *scanner, const char *stops, size_t beyond);

/* Takes `count` bytes that have been shown. */
bm_span bm_scan_take(bm_scanner *scanner, size_t count);

/* The same where the caller has counted them as `lines` whole lines. */
void bm_scan_skip_lines(bm_scanner *scanner, size_t count, uint64_t lines);

/* Takes bytes up to, but not including, the first of `stops` or the end. */
bm_span bm_scan_until(bm_scanner *scanner, const char *stops);

/* Takes the text up to `ending`, and skips that. Returns false if the input ends first. */
bool bm_scan_through(bm_scanner *scanner, const char *ending, bm_span *text);

/* Skips `text` if it comes next. */
bool bm_scan_accept(bm_scanner *scanner, const char *text);

/* Skips blanks and line ends. Returns the next byte, or NUL at the end. */
char bm_scan_past_blanks(bm_scanner *scanner);

/* Until the rewind, bm_scan_line() stops after about BM_LOOK_AHEAD bytes. */
void bm_scanner_mark(bm_scanner *scanner);

/* Returns to the mark. Returns true if the whole input had been taken. */
bool bm_scanner_rewind(bm_scanner *scanner);

/* A line that starts with # or %, or the fence round text copied from Markdown. */
bool bm_is_comment(bm_span line);

#endif
