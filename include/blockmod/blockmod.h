/* libblockmod finds the block structure of a network by maximising block modularity.
 *
 * Labels put each node in a block. Sigma_ab is the weight between blocks a and b, T_a a block's
 * total degree, and E the graph's total weight. For a pattern B, block modularity is
 *
 *     Q(B) = sum over a and b of B_ab (Sigma_ab - gamma T_a T_b / 2E) / 2E.
 *
 * "The paper" is R. Arthur, "Discovering block structure in networks", Physica A, 2023.
 *
 * These rules hold for every function, unless its comment says otherwise.
 *
 * Errors     A call that can fail returns a blockmod_status, and blockmod_last_error() names the
 *            cause. A NULL or invalid argument gives BLOCKMOD_ERROR_ARGUMENT, a count past a stated
 *            limit gives BLOCKMOD_ERROR_LIMIT, and any call that allocates may give
 *            BLOCKMOD_ERROR_MEMORY. A failed call leaves its handles as they were and sets the
 *            handle that it would have made to NULL. A getter, which returns no status, answers a
 *            NULL handle or a bad index with 0, NULL or NaN, and leaves numeric outputs alone.
 * Ownership  Outputs come last. The caller owns a handle received through one, and releases it
 *            with the matching *_free, which accepts NULL. A returned const pointer is borrowed:
 *            it lasts as long as the handle that it came from. Arrays and strings passed in are
 *            copied or finished with by the time the call returns.
 * Threads    Any number of threads may pass one handle as const. A call that takes a handle
 *            without const needs it to itself. Different handles are independent.
 * Cost       O(1). In stated costs, n counts nodes, m edges and K blocks.
 * Matrices   K x K doubles, row after row.
 * Text       UTF-8, ended by a NUL. Numbers in text never depend on the locale.
 */
#ifndef BLOCKMOD_BLOCKMOD_H
#define BLOCKMOD_BLOCKMOD_H

#include <blockmod/check.h>
#include <blockmod/common.h>
#include <blockmod/generate.h>
#include <blockmod/graph.h>
#include <blockmod/labels.h>
#include <blockmod/ledger.h>
#include <blockmod/null.h>
#include <blockmod/optimiser.h>
#include <blockmod/pattern.h>
#include <blockmod/read.h>
#include <blockmod/result.h>
#include <blockmod/write.h>

#endif
