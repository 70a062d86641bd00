/* Hints to the compiler, for the few loops where profiles call for them. */
#ifndef BM_BASE_HINTS_H
#define BM_BASE_HINTS_H

/* The attribute that lets a file's functions use wider vectors than the build assumes. */
#ifndef BM_TARGET
#define BM_TARGET
#endif

#if defined(__GNUC__)
/* Also for a function that only prefetches: gcc drops a call to one unless it has inlined it. */
#define BM_INLINE static inline BM_TARGET __attribute__((always_inline))
#define BM_OUT_OF_LINE static BM_TARGET __attribute__((noinline))
#define BM_PREFETCH(address) __builtin_prefetch(address)
#else
#define BM_INLINE static inline
#define BM_OUT_OF_LINE static
#define BM_PREFETCH(address) ((void)(address))
#endif

/* Also takes the line from other cores. Compilers leave out x86's instruction for that by default,
 * though every 64-bit processor accepts it. */
#if defined(__GNUC__) && defined(__x86_64__)
#define BM_PREFETCH_TO_WRITE(address) __asm__("prefetchw (%0)" : : "r"(address))
#elif defined(__GNUC__)
#define BM_PREFETCH_TO_WRITE(address) __builtin_prefetch(address, 1)
#else
#define BM_PREFETCH_TO_WRITE(address) ((void)(address))
#endif

#endif
