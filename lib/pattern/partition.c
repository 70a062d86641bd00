#include "pattern/partition.h"

#include "base/memory.h"
#include "base/sort.h"

uint32_t bm_partition_group_end(const bm_partition *partition, uint32_t begin)
{
    uint32_t end = begin + 1;
    while (end < partition->pattern->block_count && partition->cuts[end] == BLOCKMOD_NONE) {
        end++;
    }
    return end;
}

static void cut(bm_partition *partition, uint32_t place, uint32_t level)
{
    partition->cuts[place] = level;
    partition->fresh[place] = true;
    partition->group_count++;
}

static bool keys_differ(const bm_member *members, uint32_t begin, uint32_t end)
{
    for (uint32_t place = begin + 1; place < end; place++) {
        if (members[place].key != members[begin].key) {
            return true;
        }
    }
    return false;
}

/* Cuts a group wherever keys differ. The largest piece need not split others: whatever it could
 * tell apart, the whole group or the other pieces can. */
static void split_by_key(bm_partition *partition, uint32_t begin, uint32_t end, uint32_t level)
{
    bm_member *members = partition->members;
    if (!keys_differ(members, begin, end)) {
        return;
    }
    qsort(members + begin, end - begin, sizeof *members, bm_compare_keys);
    partition->work += UINT64_C(16) * (end - begin);
    partition->fresh[begin] = true;
    uint32_t largest = begin;
    uint32_t largest_size = 0;
    for (uint32_t place = begin, piece = begin; place < end; place++) {
        if (members[place].key != members[piece].key) {
            cut(partition, place, level);
            piece = place;
        } else if (place + 1 - piece > largest_size) {
            largest = piece;
            largest_size = place + 1 - piece;
        }
    }
    partition->fresh[largest] = false;
}

/* Adds to each member's key its cells towards the group that begins at `begin`. */
static void hash_cells_towards(bm_partition *partition, uint32_t begin, uint32_t end)
{
    const uint32_t count = partition->pattern->block_count;
    bm_member *members = partition->members;
    for (uint32_t source = begin; source < end; source++) {
        for (uint32_t place = 0; place < count; place++) {
            members[place].key += bm_pair_hash(partition->pattern, members[source].block,
                                               members[place].block, begin);
        }
    }
    partition->work += (uint64_t)(end - begin) * count;
}

/* Splits every group by its cells towards the fresh ones, and folds the outcome into `hash`. */
static uint64_t refine_once(bm_partition *partition, uint32_t level, uint64_t hash)
{
    const uint32_t count = partition->pattern->block_count;
    for (uint32_t place = 0; place < count; place++) {
        partition->members[place].key = 0;
    }
    for (uint32_t place = 0; place < count; place++) {
        if (partition->fresh[place]) {
            partition->fresh[place] = false;
            hash_cells_towards(partition, place, bm_partition_group_end(partition, place));
        }
    }
    for (uint32_t begin = 0, end = 0; begin < count; begin = end) {
        end = bm_partition_group_end(partition, begin);
        split_by_key(partition, begin, end, level);
        hash = bm_mix(hash + partition->members[begin].key + end);
    }
    partition->work += UINT64_C(4) * count;
    return hash;
}

uint64_t bm_partition_refine(bm_partition *partition, uint32_t level)
{
    uint64_t hash = 0;
    uint32_t groups_before = 0;
    while (groups_before < partition->group_count) {
        groups_before = partition->group_count;
        hash = refine_once(partition, level, hash);
    }
    return (uint64_t)partition->group_count << 48U | hash >> 16U;
}

void bm_partition_single_out(bm_partition *partition, uint32_t begin, uint32_t block,
                             uint32_t level)
{
    uint32_t place = begin;
    while (partition->members[place].block != block) {
        place++;
    }
    partition->members[place].block = partition->members[begin].block;
    partition->members[begin].block = block;
    cut(partition, begin + 1, level);
    partition->fresh[begin] = true;
    partition->fresh[begin + 1] = false;
}

void bm_partition_undo(bm_partition *partition, uint32_t level)
{
    for (uint32_t place = 0; place < partition->pattern->block_count; place++) {
        if (partition->cuts[place] != BLOCKMOD_NONE && partition->cuts[place] > level) {
            partition->cuts[place] = BLOCKMOD_NONE;
            partition->group_count--;
        }
    }
}

blockmod_status bm_partition_start(bm_partition *partition, const blockmod_pattern *pattern)
{
    const uint32_t count = pattern->block_count;
    *partition = (bm_partition){.pattern = pattern,
                                .members = bm_alloc(count, sizeof *partition->members),
                                .cuts = bm_alloc(count, sizeof *partition->cuts),
                                .fresh = bm_alloc(count, sizeof *partition->fresh)};
    if (partition->members == NULL || partition->cuts == NULL || partition->fresh == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t block = 0; block < count; block++) {
        /* The bits themselves, whose order puts the communities of a sign pattern first. */
        const double diagonal = pattern->values[(size_t)block * count + block] + 0.0;
        memcpy(&partition->members[block].key, &diagonal, sizeof diagonal);
        partition->members[block].block = block;
        partition->cuts[block] = BLOCKMOD_NONE;
    }
    cut(partition, 0, 0);
    split_by_key(partition, 0, count, 0);
    for (uint32_t place = 0; place < count; place++) {
        partition->fresh[place] = partition->cuts[place] == 0;
    }
    return BLOCKMOD_OK;
}

void bm_partition_clear(bm_partition *partition)
{
    free(partition->members);
    free(partition->cuts);
    free(partition->fresh);
}
