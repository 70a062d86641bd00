#include "../system.h"

#include <errno.h>
#include <libgen.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

void prepare_streams(void)
{
    (void)setvbuf(stderr, NULL, _IOLBF, BUFSIZ);
    (void)signal(SIGXFSZ, SIG_IGN);
}

void catch_interrupts(void (*handler)(int))
{
    struct sigaction action = {.sa_handler = handler, .sa_flags = SA_RESTART};
    (void)sigemptyset(&action.sa_mask);
    (void)sigaction(SIGINT, &action, NULL);
}

void quit(int status)
{
    _exit(status);
}

double seconds_now(void)
{
    struct timespec now;
    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return (double)now.tv_sec + 1e-9 * (double)now.tv_nsec;
}

bool is_terminal(FILE *stream)
{
    return isatty(fileno(stream));
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

/* Returns why a new file could not be made at `path`, as an errno, or 0. */
static int folder_error(const char *path)
{
    char *copy = strdup(path);
    const int error = copy == NULL || access(dirname(copy), W_OK | X_OK) != 0 ? errno : 0;
    free(copy);
    return error;
}

int path_error(const char *path)
{
    struct stat file;
    if (stat(path, &file) != 0) {
        const bool names_a_file = path[0] != '\0' && path[strlen(path) - 1] != '/';
        return errno == ENOENT && names_a_file ? folder_error(path) : errno;
    }
    if (S_ISDIR(file.st_mode)) {
        return EISDIR;
    }
    if (access(path, W_OK) != 0) {
        return errno;
    }
    return lstat(path, &file) == 0 && S_ISREG(file.st_mode) ? folder_error(path) : 0;
}

bool is_same_file(const char *path, const char *other)
{
    struct stat first;
    struct stat second;
    if (stat(path, &first) != 0 || stat(other, &second) != 0) {
        return strcmp(path, other) == 0;
    }
    return S_ISREG(first.st_mode) && first.st_dev == second.st_dev && first.st_ino == second.st_ino;
}
