/* The paper's consistency rule on a pattern. */
#include "pattern/rule.h"
#include "pattern/pattern.h"

#include <blockmod/check.h>

#include <inttypes.h>

blockmod_status blockmod_pattern_check(const blockmod_pattern *pattern, uint32_t *row)
{
    BM_REQUIRE(pattern);
    const uint32_t offender = bm_pattern_one_signed_row(pattern->block_count, pattern->values);
    if (row != NULL) {
        *row = offender;
    }
    if (offender == BLOCKMOD_NONE) {
        return BLOCKMOD_OK;
    }
    const int is_positive = pattern->values[(size_t)offender * pattern->block_count] > 0;
    return BM_FAIL(BLOCKMOD_ERROR_INCONSISTENT,
                   "row %" PRIu32
                   " of the pattern breaks the consistency rule: it has %s, but under the "
                   "configuration model a block's excesses and deficits of edges cancel",
                   offender, is_positive ? "only positive cells" : "no positive cell");
}
