/* Which vector instructions this build and this processor have. */
#ifndef BM_BASE_VECTORS_H
#define BM_BASE_VECTORS_H

#include <stdint.h>

/* Defining BM_NO_VECTORS builds the plain C that other compilers get. */
#if defined(__GNUC__) && !defined(BM_NO_VECTORS)
#define BM_HAS_VECTORS 1
#else
#define BM_HAS_VECTORS 0
#endif

/* AVX2 and AVX-512, chosen at run time. On Windows, gcc misaligns them on the stack. */
#if BM_HAS_VECTORS && defined(__x86_64__) && !defined(_WIN32)
#define BM_HAS_WIDE_VECTORS 1
#else
#define BM_HAS_WIDE_VECTORS 0
#endif

/* In floats. */
static inline uint32_t bm_widest_lanes(void)
{
#if BM_HAS_WIDE_VECTORS
    if (__builtin_cpu_supports("avx2")) {
        return __builtin_cpu_supports("avx512f") ? 16 : 8;
    }
#endif
    return 4;
}

#endif
