/* The consistency rule: where the matrix of modularity sums to zero, a pattern needs both a cell
 * that is positive and one that is not. */
#ifndef BM_PATTERN_RULE_H
#define BM_PATTERN_RULE_H

#include <blockmod/null.h>

#include <stdbool.h>

typedef enum {
    BM_NO_SUMS,
    BM_TOTAL_SUM,
    BM_LINE_SUMS /* each row, and each column */
} bm_zero_sums;

/* Which sign patterns may occur. */
typedef struct {
    bool is_directed; /* otherwise they are symmetric */
    bm_zero_sums zero_sums;
} bm_pattern_rule;

/* The sums that vanish at gamma = 1. At any other gamma none does. */
static inline bm_zero_sums bm_zero_sums_of(blockmod_null null)
{
    return null == BLOCKMOD_NULL_UNIFORM ? BM_TOTAL_SUM : BM_LINE_SUMS;
}

/* These return the first line that lacks either a positive or a non-positive cell, or BLOCKMOD_NONE
 * if there is none or there is only one block. */
uint32_t bm_pattern_one_signed_row(uint32_t block_count, const double *values);
uint32_t bm_pattern_one_signed_column(uint32_t block_count, const double *values);

/* A single block obeys every rule. */
bool bm_pattern_obeys(bm_pattern_rule rule, uint32_t block_count, const double *values);

#endif
