/* Buffered output that remembers its first error, so that writers need check only once. */
#ifndef BM_WRITE_SINK_H
#define BM_WRITE_SINK_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

enum { BM_SINK_SIZE = 16384 };

typedef struct {
    FILE *stream;
    bool is_terminal;
    int error; /* errno of the first failed write, after which output is dropped */
    size_t used;
    char buffer[BM_SINK_SIZE];
} bm_sink;

void bm_sink_start(bm_sink *sink, FILE *stream);

/* Flushes the stream. Returns the errno of the first failure, or 0. */
int bm_sink_finish(bm_sink *sink);

void bm_put_bytes(bm_sink *sink, const char *bytes, size_t size);
void bm_put_char(bm_sink *sink, char character);
void bm_put(bm_sink *sink, const char *text);
void bm_put_count(bm_sink *sink, uint64_t count);

/* Text that reads back as exactly `value`. */
void bm_put_number(bm_sink *sink, double value);

/* For the writer's own short text: never users' names, and never a floating-point conversion. */
void bm_putf(bm_sink *sink, const char *format, ...) BM_PRINTF(2, 3);

#endif
