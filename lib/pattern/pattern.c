#include "pattern/pattern.h"

#include "base/memory.h"
#include "base/number.h"

#include <math.h>

blockmod_status bm_check_block_count(uint32_t block_count)
{
    if (block_count == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "the number of blocks must be at least 1");
    }
    if (block_count > BLOCKMOD_MAX_BLOCKS) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "%u blocks are more than the limit of %u", block_count,
                       BLOCKMOD_MAX_BLOCKS);
    }
    return BLOCKMOD_OK;
}

bool bm_is_symmetric(uint32_t block_count, const double *values)
{
    for (size_t a = 0; a < block_count; a++) {
        for (size_t b = 0; b < a; b++) {
            if (values[a * block_count + b] != values[b * block_count + a]) {
                return false;
            }
        }
    }
    return true;
}

blockmod_status bm_check_matrix(uint32_t block_count, const double *values, bool directed,
                                const char *what, blockmod_status fault)
{
    for (uint32_t a = 0; a < block_count; a++) {
        for (uint32_t b = 0; b < block_count; b++) {
            const double value = values[(size_t)a * block_count + b];
            const double mirror = values[(size_t)b * block_count + a];
            if (!isfinite(value)) {
                return BM_FAIL(fault, "cell (%u, %u) of the %s is not finite", a, b, what);
            }
            if (!directed && b < a && value != mirror) {
                return BM_FAIL(
                    fault,
                    "the %s is not symmetric: cell (%u, %u) is %s but cell (%u, %u) is "
                    "%s, counting from 0; only a directed graph (--directed) allows that",
                    what, b, a, bm_number(mirror).text, a, b, bm_number(value).text);
            }
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_pattern_blank(uint32_t block_count, blockmod_pattern **pattern)
{
    *pattern = NULL;
    BM_TRY(bm_check_block_count(block_count));
    blockmod_pattern *made = bm_alloc_zeroed(1, sizeof *made);
    double *values = bm_alloc_zeroed((uint64_t)block_count * block_count, sizeof *values);
    if (made == NULL || values == NULL) {
        free(made);
        free(values);
        return BLOCKMOD_ERROR_MEMORY;
    }
    made->block_count = block_count;
    made->values = values;
    *pattern = made;
    return BLOCKMOD_OK;
}

static blockmod_status make(uint32_t block_count, const double *values, bool directed,
                            blockmod_pattern **pattern)
{
    BM_TRY(bm_check_block_count(block_count));
    BM_TRY(bm_check_matrix(block_count, values, directed, "pattern", BLOCKMOD_ERROR_ARGUMENT));
    BM_TRY(bm_pattern_blank(block_count, pattern));
    for (size_t cell = 0; cell < (size_t)block_count * block_count; cell++) {
        /* Adding 0 turns -0 into 0, so that equal patterns have equal bytes. */
        (*pattern)->values[cell] = values[cell] + 0.0;
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_pattern_new(uint32_t block_count, const double *values,
                                     blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(values);
    return make(block_count, values, false, pattern);
}

blockmod_status blockmod_pattern_new_directed(uint32_t block_count, const double *values,
                                              blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(values);
    return make(block_count, values, true, pattern);
}

void blockmod_pattern_free(blockmod_pattern *pattern)
{
    if (pattern != NULL) {
        bm_notes_clear(&pattern->notes);
        free(pattern->values);
        free(pattern);
    }
}

uint32_t blockmod_pattern_block_count(const blockmod_pattern *pattern)
{
    return pattern != NULL ? pattern->block_count : 0;
}

const double *blockmod_pattern_values(const blockmod_pattern *pattern)
{
    return pattern != NULL ? pattern->values : NULL;
}

int32_t blockmod_pattern_is_symmetric(const blockmod_pattern *pattern)
{
    return pattern != NULL && bm_is_symmetric(pattern->block_count, pattern->values);
}
