/* Large pages for large arrays. Faulting in small ones can cost more than the work done on them,
 * above all in a virtual machine, and threads queue for it. */
#ifndef _GNU_SOURCE
#define _GNU_SOURCE // NOLINT(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)
#endif

#include "base/system.h"

#include <stdlib.h>

#ifdef __linux__

#include <malloc.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

/* The usual size. Clearing one takes about as long as faulting in a quarter of it by small pages.
 */
enum { LARGE_PAGE = 1 << 21 };

/* A large page must lie wholly within a block, so one that grows between these sizes is aligned.
 * That takes a copy, so it gets a multiple of what it needs; unwritten pages cost nothing. Blocks
 * that come and go are not aligned, since that fragments glibc's heap tenfold. */
enum { LEAST_ALIGNED = LARGE_PAGE / 4, MOST_ALIGNED = 16 * LARGE_PAGE, HEADROOM = 4 };

/* The advice covers the block's pages whole, since realloc() cannot remap what it cut in two. */
static void *advised(void *block, size_t size)
{
    if (block != NULL && size >= LARGE_PAGE) {
        const size_t before = (uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)block - before, before + malloc_usable_size(block), MADV_HUGEPAGE);
    }
    return block;
}

void *bm_system_resize(void *block, size_t size)
{
    if (block == NULL || size < LEAST_ALIGNED || size > MOST_ALIGNED) {
        return advised(realloc(block, size), size);
    }
    const size_t room = malloc_usable_size(block);
    if (size <= room) {
        return size < room / HEADROOM ? realloc(block, size) : block;
    }
    void *grown = NULL;
    if (posix_memalign(&grown, LARGE_PAGE, HEADROOM * size) != 0) {
        return NULL;
    }
    memcpy(advised(grown, HEADROOM * size), block, room);
    free(block);
    return grown;
}

void *bm_system_zeroed(size_t size)
{
    return advised(calloc(size, 1), size);
}

#else

void *bm_system_resize(void *block, size_t size)
{
    return realloc(block, size);
}

void *bm_system_zeroed(size_t size)
{
    return calloc(size, 1);
}

#endif
