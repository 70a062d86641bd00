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

/* A large page, of the usual size, must lie wholly within a block, so the block is aligned.
 * Clearing one takes about as long as faulting in a quarter of it by small pages. A block of many
 * loses little at its ends, and is better grown without a copy. */
enum { LARGE_PAGE = 1 << 21, LEAST_ALIGNED = LARGE_PAGE / 4, MOST_ALIGNED = 16 * LARGE_PAGE };

/* The advice covers the block's pages whole, since realloc() cannot remap what it cut in two. */
static void *advised(void *block, size_t size)
{
    if (block != NULL && size >= LEAST_ALIGNED) {
        const size_t before = (uintptr_t)block % (uintptr_t)sysconf(_SC_PAGESIZE);
        (void)madvise((char *)block - before, before + malloc_usable_size(block), MADV_HUGEPAGE);
    }
    return block;
}

static bool wants_aligning(size_t size)
{
    return size >= LEAST_ALIGNED && size <= MOST_ALIGNED;
}

/* Takes all of a last page of which the block needs enough. */
static void *allocate_aligned(size_t size)
{
    const size_t rounded = (size + LARGE_PAGE - LEAST_ALIGNED) / LARGE_PAGE * LARGE_PAGE;
    void *block = NULL;
    return posix_memalign(&block, LARGE_PAGE, rounded > size ? rounded : size) == 0
               ? advised(block, size)
               : NULL;
}

void *bm_system_resize(void *block, size_t size)
{
    if (!wants_aligning(size) || size <= malloc_usable_size(block)) {
        return advised(realloc(block, size), size);
    }
    void *grown = allocate_aligned(size);
    if (grown != NULL && block != NULL) {
        memcpy(grown, block, malloc_usable_size(block));
        free(block);
    }
    return grown;
}

void *bm_system_zeroed(size_t size)
{
    if (!wants_aligning(size)) {
        return advised(calloc(size, 1), size);
    }
    void *block = allocate_aligned(size);
    return block != NULL ? memset(block, 0, size) : NULL;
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
