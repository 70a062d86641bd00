#include "write/file.h"

blockmod_status bm_fail_to_write(const char *name, int error)
{
    return BM_FAIL(BLOCKMOD_ERROR_IO, "cannot write %.800s: %s", name, bm_error_text(error).text);
}

static void remove_temporary(const bm_output_file *file)
{
    if (file->temporary[0] != '\0') {
        (void)remove(file->temporary);
    }
}

blockmod_status bm_output_file_open(bm_output_file *file, const char *path)
{
    *file = (bm_output_file){.path = path};
    const int error = bm_open_output(file);
    if (error != 0) {
        remove_temporary(file);
        return bm_fail_to_write(path, error);
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_output_file_close(bm_output_file *file, blockmod_status status)
{
    if (status == BLOCKMOD_OK) {
        const int error = bm_commit_output(file);
        status = error == 0 ? BLOCKMOD_OK : bm_fail_to_write(file->path, error);
    } else {
        (void)fclose(file->stream);
    }
    if (status != BLOCKMOD_OK) {
        remove_temporary(file);
    }
    return status;
}
