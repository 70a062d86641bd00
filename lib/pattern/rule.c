#include "pattern/rule.h"

static bool is_one_signed(const double *values, size_t count, size_t stride)
{
    for (size_t i = 1; i < count; i++) {
        if ((values[i * stride] > 0) != (values[0] > 0)) {
            return false;
        }
    }
    return count > 1;
}

uint32_t bm_pattern_one_signed_row(uint32_t block_count, const double *values)
{
    for (uint32_t a = 0; a < block_count; a++) {
        if (is_one_signed(values + (size_t)a * block_count, block_count, 1)) {
            return a;
        }
    }
    return BLOCKMOD_NONE;
}

uint32_t bm_pattern_one_signed_column(uint32_t block_count, const double *values)
{
    for (uint32_t b = 0; b < block_count; b++) {
        if (is_one_signed(values + b, block_count, block_count)) {
            return b;
        }
    }
    return BLOCKMOD_NONE;
}

bool bm_pattern_obeys(bm_pattern_rule rule, uint32_t block_count, const double *values)
{
    if (rule.zero_sums == BM_LINE_SUMS) {
        return bm_pattern_one_signed_row(block_count, values) == BLOCKMOD_NONE &&
               (!rule.is_directed ||
                bm_pattern_one_signed_column(block_count, values) == BLOCKMOD_NONE);
    }
    return rule.zero_sums == BM_NO_SUMS ||
           !is_one_signed(values, (size_t)block_count * block_count, 1);
}
