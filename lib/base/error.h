/* Failing with a status and a message for the calling thread. */
#ifndef BM_BASE_ERROR_H
#define BM_BASE_ERROR_H

#include <blockmod/common.h>

#include <stdio.h>

#if defined(__MINGW_PRINTF_FORMAT) /* where plain `printf` means Microsoft's, which lacks %zu */
#define BM_PRINTF(format_at, first_at)                                                             \
    __attribute__((format(__MINGW_PRINTF_FORMAT, format_at, first_at)))
#elif defined(__GNUC__)
#define BM_PRINTF(format_at, first_at) __attribute__((format(printf, format_at, first_at)))
#else
#define BM_PRINTF(format_at, first_at)
#endif

enum { BM_MESSAGE_SIZE = 1024 };

/* Sets this thread's message. The arguments may include blockmod_last_error(). */
void bm_set_error(const char *format, ...) BM_PRINTF(1, 2);

/* Sets the message and yields `status`. A macro, so that static analysis sees the value. */
#define BM_FAIL(status, ...) (bm_set_error(__VA_ARGS__), (blockmod_status)(status))

/* Returns from the function if a call fails. Only for where nothing needs releasing. */
#define BM_TRY(call)                                                                               \
    do {                                                                                           \
        const blockmod_status tried_ = (call);                                                     \
        if (tried_ != BLOCKMOD_OK) {                                                               \
            return tried_;                                                                         \
        }                                                                                          \
    } while (0)

/* Returns from a public function if an argument is NULL. */
#define BM_REQUIRE(argument)                                                                       \
    do {                                                                                           \
        if ((argument) == NULL) {                                                                  \
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "%s: %s is NULL", __func__, #argument);        \
        }                                                                                          \
    } while (0)

/* Opens a public function that makes a handle, so that every failure leaves it NULL. */
#define BM_REQUIRE_OUTPUT(output)                                                                  \
    do {                                                                                           \
        BM_REQUIRE(output);                                                                        \
        *(output) = NULL;                                                                          \
    } while (0)

#endif
