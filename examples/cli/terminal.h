/* Exit statuses, messages, and text that is safe to show. */
#ifndef CLI_TERMINAL_H
#define CLI_TERMINAL_H

#include <blockmod/blockmod.h>

#include <stdbool.h>

/* Every function of the command that returns an int returns one of these, and has already told the
 * user why if it is not DONE. */
enum { DONE = 0, FAILED = 1, BAD_USAGE = 2, INTERRUPTED = 130 };

#define TRY(call)                                                                                  \
    do {                                                                                           \
        const int tried_ = (call);                                                                 \
        if (tried_ != DONE) {                                                                      \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

#if defined(__MINGW_PRINTF_FORMAT) /* where plain `printf` means Microsoft's, which lacks %zu */
#define PRINTF_LIKE __attribute__((format(__MINGW_PRINTF_FORMAT, 2, 3)))
#elif defined(__GNUC__)
#define PRINTF_LIKE __attribute__((format(printf, 2, 3)))
#else
#define PRINTF_LIKE
#endif

/* Prints one line on standard error. */
void tell(int status, const char *format, ...) PRINTF_LIKE;

/* While muted, tell() only keeps its latest line. */
void mute_messages(bool mute);
const char *muted_message(void); /* NULL unless muted */

/* Macros, so that static analysis sees the value. */
#define note(...) tell(DONE, __VA_ARGS__)
#define fail(...) (tell(FAILED, __VA_ARGS__), FAILED)
#define misuse(...) (tell(BAD_USAGE, __VA_ARGS__), BAD_USAGE)

/* Passes on the library's message if a call failed. */
static inline int check(blockmod_status status)
{
    return status == BLOCKMOD_OK ? DONE : fail("%s", blockmod_last_error());
}

/* Prints users' text with control characters, changes of writing direction and invalid UTF-8 spelt
 * out as \xNN. Stops with "..." after `limit` characters. Returns the columns that it took. */
size_t print_safely(FILE *stream, const char *text, size_t limit);

/* Keeps rounding noise from printing as -0.000000. */
static inline double tidy(double value)
{
    return value > -5e-7 && value < 5e-7 ? 0 : value;
}

static inline const char *plural(uint64_t count)
{
    return count == 1 ? "" : "s";
}

#endif
