/* The consistency rule on a pattern: sums of Q_ab that vanish need cells of both signs. */
#include "pattern/rule.h"
#include "model/null.h"
#include "pattern/pattern.h"

#include <blockmod/check.h>

#include <inttypes.h>

static const char *its_signs(double any_cell)
{
    return any_cell > 0 ? "only positive cells" : "no positive cell";
}

static blockmod_status check_lines(const blockmod_pattern *pattern, blockmod_null null,
                                   uint32_t *offender)
{
    const uint32_t blocks = pattern->block_count;
    const uint32_t row = bm_pattern_one_signed_row(blocks, pattern->values);
    *offender = row != BLOCKMOD_NONE ? row : bm_pattern_one_signed_column(blocks, pattern->values);
    if (*offender == BLOCKMOD_NONE) {
        return BLOCKMOD_OK;
    }
    return BM_FAIL(BLOCKMOD_ERROR_INCONSISTENT,
                   "%s %" PRIu32 " of the pattern breaks the consistency rule: it has %s, but "
                   "under the %s model a block's excesses and deficits of edges cancel",
                   row != BLOCKMOD_NONE ? "row" : "column", *offender,
                   its_signs(pattern->values[(size_t)*offender * (blocks + 1)]),
                   blockmod_null_name(null));
}

static blockmod_status check_total(const blockmod_pattern *pattern, blockmod_null null,
                                   uint32_t *offender)
{
    const bm_pattern_rule rule = {.zero_sums = BM_TOTAL_SUM};
    if (bm_pattern_obeys(rule, pattern->block_count, pattern->values)) {
        return BLOCKMOD_OK;
    }
    *offender = 0;
    return BM_FAIL(BLOCKMOD_ERROR_INCONSISTENT,
                   "the pattern breaks the consistency rule: it has %s, but under the %s model "
                   "all excesses and deficits of edges cancel",
                   its_signs(pattern->values[0]), blockmod_null_name(null));
}

blockmod_status blockmod_pattern_check_with_null(const blockmod_pattern *pattern,
                                                 blockmod_null null, uint32_t *block)
{
    BM_REQUIRE(pattern);
    BM_TRY(bm_check_null_kind(null));
    uint32_t offender = BLOCKMOD_NONE;
    const blockmod_status status = bm_zero_sums_of(null) == BM_LINE_SUMS
                                       ? check_lines(pattern, null, &offender)
                                       : check_total(pattern, null, &offender);
    if (block != NULL) {
        *block = offender;
    }
    return status;
}

blockmod_status blockmod_pattern_check(const blockmod_pattern *pattern, uint32_t *row)
{
    return blockmod_pattern_check_with_null(pattern, BLOCKMOD_NULL_CONFIGURATION, row);
}
