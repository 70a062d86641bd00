/* The block matrix B, or pattern. */
#ifndef BLOCKMOD_PATTERN_H
#define BLOCKMOD_PATTERN_H

#include <blockmod/null.h>

BLOCKMOD_BEGIN_DECLS

/** An immutable square matrix of finite reals. A positive cell rewards an excess of edges between
 * two blocks, and a negative cell rewards a deficit. It is symmetric, unless it was made for a
 * directed graph: then cell (a, b) is for the arcs from block a to block b. */
typedef struct blockmod_pattern blockmod_pattern;

/** Makes a pattern from a matrix. An asymmetric or non-finite cell is named in the error.
 * Costs O(K^2). */
BLOCKMOD_API blockmod_status blockmod_pattern_new(uint32_t block_count, const double *values,
                                                  blockmod_pattern **pattern);

/** Like blockmod_pattern_new(), but the matrix may be asymmetric. */
BLOCKMOD_API blockmod_status blockmod_pattern_new_directed(uint32_t block_count,
                                                           const double *values,
                                                           blockmod_pattern **pattern);

/** Makes a symmetric pattern from text, or gives BLOCKMOD_ERROR_FORMAT. Costs O(K^2). The text is
 * one of:
 * - rows of signs, "+--/--+/-+-", in which 0 may stand too, or of ones and zeros, "10/01";
 * - rows of numbers, "1,-0.5/-0.5,2";
 * - a family and its number of blocks, "communities:3". A further ":01", as in "communities:3:01",
 *   gives 1 and 0 in place of +1 and -1.
 *
 *   communities            each block links to itself alone (Newman)
 *   multipartite           each block links to every other, and not to itself
 *   anti-communities       the same matrix as multipartite
 *   bipartite              even blocks link to odd blocks; without a number, there are two
 *   bipartite-communities  blocks 2i and 2i + 1 link to each other
 *   core-periphery         core 2i links to itself and to periphery 2i + 1 (Kojaku and Masuda);
 *                          also called multi-core-periphery
 *
 * The last three need an even number of blocks. More than BLOCKMOD_MAX_BLOCKS give
 * BLOCKMOD_ERROR_LIMIT. Barber's modularity is communities under BLOCKMOD_NULL_TWO_MODE. */
BLOCKMOD_API blockmod_status blockmod_pattern_parse(const char *text, blockmod_pattern **pattern);

/** Like blockmod_pattern_parse(), but the pattern may be asymmetric, with rows for sources. These
 * families join the others:
 *
 *   cycle                    each block sends to the next, and the last to the first
 *   layers                   each block but the last sends to the next
 *   bow-tie                  -+-/-++/---: sources, a core and sinks
 *   directed-core-periphery  -+--/-+--/-+++/----: a periphery that sends, a core that receives, a
 *                            core that sends and a periphery that receives (Elliott et al.)
 *
 * The last two need no number of blocks. The last three have a row of one sign, so the consistency
 * rule allows them under BLOCKMOD_NULL_UNIFORM alone. */
BLOCKMOD_API blockmod_status blockmod_pattern_parse_directed(const char *text,
                                                             blockmod_pattern **pattern);

/** Frees a pattern. */
BLOCKMOD_API void blockmod_pattern_free(blockmod_pattern *pattern);

/** Returns K, the number of rows. */
BLOCKMOD_API uint32_t blockmod_pattern_block_count(const blockmod_pattern *pattern);

/** Lends the matrix. */
BLOCKMOD_API const double *blockmod_pattern_values(const blockmod_pattern *pattern);

/** Returns 1 if the pattern is symmetric, and so suits any graph, else 0. Costs O(K^2). */
BLOCKMOD_API int32_t blockmod_pattern_is_symmetric(const blockmod_pattern *pattern);

/** Prints text that blockmod_pattern_parse_directed() reads back exactly: signs where it can, else
 * numbers. Like snprintf, it writes at most `size` bytes, NUL included, and returns the whole
 * text's length. `text` may be NULL if `size` is 0. Costs O(K^2). */
BLOCKMOD_API size_t blockmod_pattern_format(const blockmod_pattern *pattern, char *text,
                                            size_t size);

/** Makes the one relabelling of a pattern that all its relabellings share. Cells are compared
 * exactly. Which relabelling that is may change between releases, so store the pattern instead.
 * Costs O(K^2) if rows differ clearly or are interchangeable, and O(K^3) on the paired families.
 * The problem is as hard as graph isomorphism, so after 2^30 steps (a few seconds) it gives
 * BLOCKMOD_ERROR_LIMIT. Every named family is within that limit up to 512 blocks. */
BLOCKMOD_API blockmod_status blockmod_pattern_canonical(const blockmod_pattern *pattern,
                                                        blockmod_pattern **canonical);

/** Sets `*equivalent` to 1 if relabelling the blocks of one pattern gives the other, else to 0.
 * Errors and cost are those of blockmod_pattern_canonical(). */
BLOCKMOD_API blockmod_status blockmod_pattern_equivalent(const blockmod_pattern *first,
                                                         const blockmod_pattern *second,
                                                         int32_t *equivalent);

/** Receives a pattern that is valid during the call. Returns 0 to go on, or else to stop. */
typedef int32_t (*blockmod_pattern_visitor)(const blockmod_pattern *pattern, void *user_data);

/** Visits each sign pattern that the consistency rule allows, once up to relabelling, in canonical
 * form and in a fixed order. Gives BLOCKMOD_CANCELLED if the visitor stops it.
 * From 2 to 7 blocks there are 2, 8, 50, 364, 4008 and 69072 patterns. The last take under a second
 * and 2 MB, and more blocks give BLOCKMOD_ERROR_LIMIT. */
BLOCKMOD_API blockmod_status blockmod_pattern_enumerate(uint32_t block_count,
                                                        blockmod_pattern_visitor visitor,
                                                        void *user_data);

/** Like blockmod_pattern_enumerate(), under the rule of the given null model, and unless `directed`
 * is 0 with asymmetric patterns too. Those are listed for up to 5 blocks, which take about a
 * second. */
BLOCKMOD_API blockmod_status blockmod_pattern_enumerate_with_null(uint32_t block_count,
                                                                  int32_t directed,
                                                                  blockmod_null null,
                                                                  blockmod_pattern_visitor visitor,
                                                                  void *user_data);

BLOCKMOD_END_DECLS

#endif
