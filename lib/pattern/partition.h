/* An ordered partition of a pattern's blocks into groups that nothing has yet told apart.
 * Groups are split and ordered by the matrix alone, never by the numbers of the blocks. */
#ifndef BM_PATTERN_PARTITION_H
#define BM_PATTERN_PARTITION_H

#include "base/random.h"
#include "pattern/pattern.h"

#include <stdbool.h>
#include <string.h>

typedef struct {
    uint64_t key; /* first, so that bm_compare_keys() sorts members */
    uint32_t block;
} bm_member;

typedef struct {
    const blockmod_pattern *pattern;
    bm_member *members; /* group after group */
    uint32_t *cuts;     /* the level at which a group began at each place, or BLOCKMOD_NONE */
    bool *fresh;        /* whether the group that begins at each place has yet to split others */
    uint32_t group_count;
    uint64_t work; /* in cells of the matrix read, or steps of like cost */
} bm_partition;

static inline double bm_cell(const blockmod_pattern *pattern, uint32_t a, uint32_t b)
{
    return pattern->values[(size_t)a * pattern->block_count + b];
}

static inline uint64_t bm_cell_hash(double value, uint32_t place)
{
    uint64_t bits = 0;
    value += 0.0; /* -0 becomes 0 */
    memcpy(&bits, &value, sizeof bits);
    return bm_mix(bits + (place + UINT64_C(1)) * UINT64_C(0x9E3779B97F4A7C15));
}

/* A hash of the cells from a to b and back, and of a place. Sums of these compare multisets. */
static inline uint64_t bm_pair_hash(const blockmod_pattern *pattern, uint32_t a, uint32_t b,
                                    uint32_t place)
{
    const double back = bm_cell(pattern, b, a);
    const uint64_t hash = bm_cell_hash(bm_cell(pattern, a, b), place);
    return back == bm_cell(pattern, a, b) ? hash : bm_mix(bm_mix(hash) + bm_cell_hash(back, place));
}

/* Groups the blocks by their diagonal cells, at level 0. Clear it even after a failure. */
blockmod_status bm_partition_start(bm_partition *partition, const blockmod_pattern *pattern);

void bm_partition_clear(bm_partition *partition);

/* The place after the group that begins at `begin`. */
uint32_t bm_partition_group_end(const bm_partition *partition, uint32_t begin);

/* Splits groups until the members of each have like cells towards every group.
 * Returns a hash of the splits that is larger when there are more groups. */
uint64_t bm_partition_refine(bm_partition *partition, uint32_t level);

/* Takes a block out of the group that begins at `begin`, and makes it a group just ahead. */
void bm_partition_single_out(bm_partition *partition, uint32_t begin, uint32_t block,
                             uint32_t level);

/* Rejoins what levels after `level` have split. */
void bm_partition_undo(bm_partition *partition, uint32_t level);

#endif
