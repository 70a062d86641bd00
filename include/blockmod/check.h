/* Consistency checks. */
#ifndef BLOCKMOD_CHECK_H
#define BLOCKMOD_CHECK_H

#include <blockmod/ledger.h>
#include <blockmod/pattern.h>

BLOCKMOD_BEGIN_DECLS

/** Applies the paper's consistency rule: each row needs a positive cell and one that is not,
 * because at gamma = 1 each row of the matrix of modularity sums to zero. A single block passes.
 * Gives BLOCKMOD_ERROR_INCONSISTENT and the first offending `*row` (from 0) if the rule is broken,
 * and otherwise sets `*row` to BLOCKMOD_NONE. `row` may be NULL. An asymmetric pattern's columns
 * must pass too. Costs O(K^2). */
BLOCKMOD_API blockmod_status blockmod_pattern_check(const blockmod_pattern *pattern, uint32_t *row);

/** Like blockmod_pattern_check(), whose rule is that of the configuration and two-mode nulls, for
 * any null model. Under the uniform null only the whole matrix sums to zero, so a pattern breaks
 * the rule, at block 0, only if it has one sign. */
BLOCKMOD_API blockmod_status blockmod_pattern_check_with_null(const blockmod_pattern *pattern,
                                                              blockmod_null null, uint32_t *block);

/** Recomputes Sigma, T, each node's links and Q from the graph. Gives BLOCKMOD_ERROR_INCONSISTENT,
 * with a message on the first mismatch, if the ledger differs by more than rounding.
 * Costs O(m + nK + K^2). */
BLOCKMOD_API blockmod_status blockmod_ledger_audit(const blockmod_ledger *ledger);

BLOCKMOD_END_DECLS

#endif
