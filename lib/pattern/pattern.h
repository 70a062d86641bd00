/* The pattern's layout, for the library's own modules. */
#ifndef BM_PATTERN_PATTERN_H
#define BM_PATTERN_PATTERN_H

#include "base/notes.h"

#include <blockmod/pattern.h>

#include <stdbool.h>

struct blockmod_pattern {
    uint32_t block_count;
    double *values;
    bm_notes notes;
};

/* Refuses 0 and counts past BLOCKMOD_MAX_BLOCKS. */
blockmod_status bm_check_block_count(uint32_t block_count);

bool bm_is_symmetric(uint32_t block_count, const double *values);

/* Gives `fault`, with a message that names the first cell of `what` that is not finite, or unless
 * `directed` that differs from its mirror image. */
blockmod_status bm_check_matrix(uint32_t block_count, const double *values, bool directed,
                                const char *what, blockmod_status fault);

/* Copies the values, without the notes. */
static inline blockmod_status bm_pattern_copy(const blockmod_pattern *pattern,
                                              blockmod_pattern **copy)
{
    return blockmod_pattern_new_directed(pattern->block_count, pattern->values, copy);
}

/* Makes an all-zero pattern for the caller to fill in. */
blockmod_status bm_pattern_blank(uint32_t block_count, blockmod_pattern **pattern);

/* Makes a member of a named family from text such as "communities:3". */
blockmod_status bm_pattern_named(const char *text, blockmod_pattern **pattern);

/* Makes +1 on the diagonal and -1 off it. */
blockmod_status bm_pattern_communities(uint32_t block_count, blockmod_pattern **pattern);

/* Makes 1 on the diagonal and 0 off it. */
blockmod_status bm_pattern_identity(uint32_t block_count, blockmod_pattern **pattern);

#endif
