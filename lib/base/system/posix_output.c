/* Replacing a file in one step, with its links, owner and mode intact. */
#include "base/system.h"

#include <errno.h>
#include <fcntl.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MAX_LINKS = 40, MAX_TEMPORARY_NAMES = 10000 };

/* Makes `path` lead to `name` as seen from the folder that holds it. */
static int replace_last_part(char *path, const char *name)
{
    const char *slash = strrchr(path, '/');
    const size_t kept = slash == NULL || name[0] == '/' ? 0 : (size_t)(slash - path) + 1;
    if (kept + strlen(name) >= BM_PATH_SIZE) {
        return ENAMETOOLONG;
    }
    memcpy(path + kept, name, strlen(name) + 1);
    return 0;
}

/* Returns the open descriptor that a path such as /dev/fd/1 stands for, or -1. */
static int named_descriptor(const char *path)
{
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < sizeof folders / sizeof *folders; i++) {
        const size_t length = strlen(folders[i]);
        if (strncmp(path, folders[i], length) == 0 && strspn(path + length, "0123456789") > 0) {
            char *end = NULL;
            const long number = strtol(path + length, &end, 10);
            return *end == '\0' && number <= INT_MAX ? (int)number : -1;
        }
    }
    return -1;
}

/* Unlike realpath(), this follows a link to a file that does not exist yet. */
static int find_target(bm_output_file *file)
{
    int error = replace_last_part(file->target, file->path);
    for (int followed = 0; error == 0 && named_descriptor(file->target) < 0; followed++) {
        char link[BM_PATH_SIZE];
        const ssize_t length = readlink(file->target, link, sizeof link - 1);
        if (length < 0) {
            break;
        }
        link[length] = '\0';
        error = followed < MAX_LINKS ? replace_last_part(file->target, link) : ELOOP;
    }
    return error;
}

/* Takes over what open() or its like has just returned. */
static int attach_stream(bm_output_file *file, int descriptor)
{
    if (descriptor < 0) {
        return errno;
    }
    file->stream = fdopen(descriptor, "w");
    if (file->stream == NULL) {
        const int error = errno;
        (void)close(descriptor);
        return error;
    }
    return 0;
}

/* Beside the target, because rename() cannot cross file systems. */
static int create_temporary(bm_output_file *file, mode_t mode)
{
    for (int attempt = 0; attempt < MAX_TEMPORARY_NAMES; attempt++) {
        char name[64];
        char path[BM_PATH_SIZE];
        (void)snprintf(name, sizeof name, ".blockmod-%ld-%d.tmp", (long)getpid(), attempt);
        memcpy(path, file->target, sizeof path);
        if (replace_last_part(path, name) != 0) {
            return ENAMETOOLONG;
        }
        const int descriptor = open(path, O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, mode);
        if (descriptor >= 0) {
            memcpy(file->temporary, path, sizeof path);
            return attach_stream(file, descriptor);
        }
        if (errno != EEXIST) {
            return errno;
        }
    }
    return EEXIST;
}

/* Keeps as much of the old file's owner, group and mode as the system lets us. */
static int create_replacement(bm_output_file *file, const struct stat *old)
{
    if (faccessat(AT_FDCWD, file->target, W_OK, AT_EACCESS) != 0) {
        return errno;
    }
    const int error = create_temporary(file, S_IRUSR | S_IWUSR);
    if (error != 0) {
        return error;
    }
    const int descriptor = fileno(file->stream);
    const bool same_group = fchown(descriptor, old->st_uid, old->st_gid) == 0 ||
                            fchown(descriptor, (uid_t)-1, old->st_gid) == 0;
    (void)fchmod(descriptor, old->st_mode & (same_group ? 0777U : 0707U));
    return 0;
}

static int open_target(bm_output_file *file)
{
    const int descriptor = named_descriptor(file->target);
    if (descriptor >= 0) {
        return attach_stream(file, fcntl(descriptor, F_DUPFD_CLOEXEC, 0));
    }
    struct stat old;
    if (stat(file->path, &old) != 0) {
        return errno == ENOENT && file->path[0] != '\0' ? create_temporary(file, 0666) : errno;
    }
    if (S_ISREG(old.st_mode)) {
        return create_replacement(file, &old);
    }
    return attach_stream(file, open(file->path, O_WRONLY | O_NOCTTY | O_CLOEXEC));
}

int bm_open_output(bm_output_file *file)
{
    const int error = find_target(file);
    return error != 0 ? error : open_target(file);
}

/* EINVAL means that the file system has no fsync(). */
int bm_commit_output(bm_output_file *file)
{
    const bool replaces = file->temporary[0] != '\0';
    int error = replaces && fsync(fileno(file->stream)) != 0 && errno != EINVAL ? errno : 0;
    if (fclose(file->stream) != 0 && error == 0) {
        error = errno;
    }
    if (replaces && error == 0 && rename(file->temporary, file->target) != 0) {
        error = errno;
    }
    return error;
}
