/* Writing to a path without ever leaving it half written. */
#ifndef BM_WRITE_FILE_H
#define BM_WRITE_FILE_H

#include "base/error.h"

#include <stdbool.h>
#include <stdio.h>

enum { BM_PATH_SIZE = 4096 };

typedef struct {
    FILE *stream;
    const char *path;
    char target[BM_PATH_SIZE];    /* where the path's symbolic links lead */
    char temporary[BM_PATH_SIZE]; /* empty for a device, pipe or descriptor, written in place */
} bm_output_file;

/* Borrows the path. On success, bm_output_file_close() must follow. */
blockmod_status bm_output_file_open(bm_output_file *file, const char *path);

/* Puts the new file in place if `status` is BLOCKMOD_OK, and else drops it and returns `status`. */
blockmod_status bm_output_file_close(bm_output_file *file, blockmod_status status);

/* Fails with BLOCKMOD_ERROR_IO and the system's words for the errno `error`. */
blockmod_status bm_fail_to_write(const char *name, int error);

#endif
