#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <io.h>
#include <string.h>
#include <sys/stat.h>
#include <windows.h>

enum { MAX_TEMPORARY_NAMES = 10000 };

uint32_t bm_usable_cores(void)
{
    DWORD_PTR allowed = 0;
    DWORD_PTR present = 0;
    uint32_t cores = 0;
    (void)GetProcessAffinityMask(GetCurrentProcess(), &allowed, &present);
    for (; allowed != 0; allowed &= allowed - 1) {
        cores++;
    }
    /* A process that spans groups of 64 cores has no mask. */
    cores = cores > 0 ? cores : GetActiveProcessorCount(ALL_PROCESSOR_GROUPS);
    return cores > 0 ? cores : 1;
}

double bm_seconds(void)
{
    LARGE_INTEGER ticks;
    LARGE_INTEGER per_second;
    (void)QueryPerformanceCounter(&ticks);
    (void)QueryPerformanceFrequency(&per_second);
    return (double)ticks.QuadPart / (double)per_second.QuadPart;
}

bm_error_words bm_error_text(int error)
{
    bm_error_words words = {"unknown error"};
    (void)strerror_s(words.text, sizeof words.text, error);
    return words;
}

FILE *bm_open_to_read(const char *path)
{
    return fopen(path, "rbN");
}

/* Not _isatty(), which takes NUL for a terminal too. */
bool bm_is_terminal(FILE *stream)
{
    DWORD mode = 0;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): the C runtime gives handles as integers
    return _fileno(stream) >= 0 && GetConsoleMode((HANDLE)_get_osfhandle(_fileno(stream)), &mode);
}

static int open_stream(bm_output_file *file, const char *path, int flags)
{
    const int descriptor =
        _open(path, _O_WRONLY | _O_BINARY | _O_NOINHERIT | flags, _S_IREAD | _S_IWRITE);
    if (descriptor < 0) {
        return errno;
    }
    file->stream = _fdopen(descriptor, "wb");
    if (file->stream == NULL) {
        const int error = errno;
        (void)_close(descriptor);
        return error;
    }
    return 0;
}

/* Beside the target, because a move to another drive is not one step. */
static int create_temporary(bm_output_file *file, int folder_length)
{
    int error = EEXIST;
    for (int attempt = 0; attempt < MAX_TEMPORARY_NAMES && error == EEXIST; attempt++) {
        if (snprintf(file->temporary, BM_PATH_SIZE, "%.*s.blockmod-%lu-%d.tmp", folder_length,
                     file->target, GetCurrentProcessId(), attempt) >= BM_PATH_SIZE) {
            error = ENAMETOOLONG;
        } else {
            error = open_stream(file, file->temporary, _O_CREAT | _O_EXCL);
        }
    }
    if (error == EEXIST || error == ENAMETOOLONG) {
        file->temporary[0] = '\0'; /* the name is not ours to remove */
    }
    return error;
}

int bm_open_output(bm_output_file *file)
{
    static const char devices[] = "\\\\.\\"; /* how the full names of NUL, CON and pipes begin */
    char *name = NULL;
    const DWORD length = GetFullPathNameA(file->path, BM_PATH_SIZE, file->target, &name);
    if (length == 0 || length >= BM_PATH_SIZE) {
        return length == 0 ? ENOENT : ENAMETOOLONG;
    }
    if (strncmp(file->target, devices, strlen(devices)) == 0) {
        return open_stream(file, file->path, 0);
    }
    const DWORD old = GetFileAttributesA(file->target);
    if (name == NULL || (old != INVALID_FILE_ATTRIBUTES && (old & FILE_ATTRIBUTE_DIRECTORY))) {
        return EISDIR;
    }
    if (old != INVALID_FILE_ATTRIBUTES && (old & FILE_ATTRIBUTE_READONLY)) {
        return EACCES;
    }
    return create_temporary(file, (int)(name - file->target));
}

int bm_commit_output(bm_output_file *file)
{
    const bool replaces = file->temporary[0] != '\0';
    int error = replaces && _commit(_fileno(file->stream)) != 0 ? errno : 0;
    if (fclose(file->stream) != 0 && error == 0) {
        error = errno;
    }
    /* Unlike rename(), this replaces a file, unless another program holds it open. */
    if (replaces && error == 0 &&
        !MoveFileExA(file->temporary, file->target, MOVEFILE_REPLACE_EXISTING)) {
        const DWORD cause = GetLastError();
        error = cause == ERROR_ACCESS_DENIED || cause == ERROR_SHARING_VIOLATION ? EACCES : EIO;
    }
    return error;
}
