/* Writing to a path without ever leaving it half written. */
#ifndef BM_WRITE_FILE_H
#define BM_WRITE_FILE_H

#include "base/error.h"
#include "base/system.h"

/* Borrows the path. On success, bm_output_file_close() must follow. */
blockmod_status bm_output_file_open(bm_output_file *file, const char *path);

/* Puts the new file in place if `status` is BLOCKMOD_OK, and else drops it and returns `status`. */
blockmod_status bm_output_file_close(bm_output_file *file, blockmod_status status);

/* Fails with BLOCKMOD_ERROR_IO and the system's words for the errno `error`. */
blockmod_status bm_fail_to_write(const char *name, int error);

#endif
