/* The canonical form, by individualisation and refinement. A tree singles out one block at each
 * level until every group is a single block, which orders the blocks. The form is the order with
 * the greatest hashes along its path, and then the greatest matrix. */
#include "base/memory.h"
#include "pattern/symmetry.h"

/* A few seconds. */
#define WORK_LIMIT (UINT64_C(1) << 30U)

typedef struct {
    const blockmod_pattern *pattern;
    bm_partition partition;
    bm_symmetries symmetries;
    uint32_t *path; /* the block singled out below each level */
    uint32_t *best_path;
    uint32_t *best_order;
    uint64_t *best_hashes;
    uint32_t hash_count;   /* the levels for which best_hashes holds */
    bool has_best;         /* whether best_order has those hashes */
    uint32_t resume_level; /* what lies below this level repeats work already done */
    uint32_t *marks;       /* scratch: the step at which each orbit was last seen tried */
    uint32_t step;
} order_search;

/* Returns false if no order below this level can be the best. */
static bool keeps_up(order_search *search, uint32_t level, uint64_t hash)
{
    if (level >= search->hash_count || hash > search->best_hashes[level]) {
        search->best_hashes[level] = hash;
        search->hash_count = level + 1;
        search->has_best = false;
    }
    return hash == search->best_hashes[level];
}

static int compare_cells(double value, double best)
{
    return (value > best) - (value < best);
}

static int compare_with_best(order_search *search)
{
    const blockmod_pattern *pattern = search->pattern;
    const bm_member *members = search->partition.members;
    const uint32_t *best = search->best_order;
    for (uint32_t a = 0; a < pattern->block_count; a++) {
        search->partition.work += (pattern->block_count - a) / 2;
        for (uint32_t b = a; b < pattern->block_count; b++) {
            const int forward = compare_cells(bm_cell(pattern, members[a].block, members[b].block),
                                              bm_cell(pattern, best[a], best[b]));
            const int back = compare_cells(bm_cell(pattern, members[b].block, members[a].block),
                                           bm_cell(pattern, best[b], best[a]));
            if (forward != 0 || back != 0) {
                return forward != 0 ? forward : back;
            }
        }
    }
    return 0;
}

static blockmod_status visit_leaf(order_search *search, uint32_t level)
{
    const int comparison = search->has_best ? compare_with_best(search) : 1;
    if (comparison > 0) {
        for (uint32_t place = 0; place < search->pattern->block_count; place++) {
            search->best_order[place] = search->partition.members[place].block;
        }
        memcpy(search->best_path, search->path, level * sizeof *search->path);
        search->has_best = true;
    } else if (comparison == 0) {
        /* The branch where this path left the best one is an image of the best one's branch. */
        uint32_t fork = 0;
        while (fork < level && search->path[fork] == search->best_path[fork]) {
            fork++;
        }
        search->resume_level = fork;
        return bm_symmetries_add(&search->symmetries, search->best_order,
                                 search->partition.members);
    }
    return BLOCKMOD_OK;
}

/* A group's blocks are tried in ascending order. Returns the first from `first_untried` on that no
 * known symmetry maps onto a tried one, or BLOCKMOD_NONE. */
static uint32_t next_block(order_search *search, uint32_t level, uint32_t begin,
                           uint32_t first_untried)
{
    bm_symmetries *symmetries = &search->symmetries;
    const bm_member *members = search->partition.members;
    const uint32_t end = bm_partition_group_end(&search->partition, begin);
    search->step++;
    if (first_untried > 0) {
        bm_symmetries_find_orbits(symmetries, search->path, level);
        search->partition.work += (symmetries->map_count + 1) * symmetries->block_count;
    }
    for (uint32_t place = begin; place < end; place++) {
        if (members[place].block < first_untried) {
            search->marks[bm_symmetries_orbit(symmetries, members[place].block)] = search->step;
        }
    }
    uint32_t next = BLOCKMOD_NONE;
    for (uint32_t place = begin; place < end; place++) {
        const uint32_t block = members[place].block;
        if (block < next &&
            (first_untried == 0 ||
             search->marks[bm_symmetries_orbit(symmetries, block)] != search->step)) {
            next = block;
        }
    }
    return next;
}

static blockmod_status explore(order_search *search, uint32_t level)
{
    bm_partition *partition = &search->partition;
    if (partition->work > WORK_LIMIT) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT,
                       "the pattern is too large and regular: its canonical form needs more than "
                       "the limit of 2^30 steps");
    }
    if (!keeps_up(search, level, bm_partition_refine(partition, level))) {
        return BLOCKMOD_OK;
    }
    if (partition->group_count == search->pattern->block_count) {
        return visit_leaf(search, level);
    }
    uint32_t begin = 0;
    while (partition->cuts[begin + 1] != BLOCKMOD_NONE) {
        begin++;
    }
    for (uint32_t block = next_block(search, level, begin, 0); block != BLOCKMOD_NONE;
         block = next_block(search, level, begin, block + 1)) {
        search->path[level] = block;
        bm_partition_single_out(partition, begin, block, level + 1);
        BM_TRY(explore(search, level + 1));
        if (search->resume_level < level) {
            return BLOCKMOD_OK;
        }
        search->resume_level = BLOCKMOD_NONE;
        bm_partition_undo(partition, level);
    }
    return BLOCKMOD_OK;
}

static blockmod_status find_form(order_search *search, blockmod_pattern **canonical)
{
    const blockmod_pattern *pattern = search->pattern;
    const uint32_t count = pattern->block_count;
    search->path = bm_alloc_zeroed(count, sizeof *search->path);
    search->best_path = bm_alloc_zeroed(count, sizeof *search->best_path);
    search->best_order = bm_alloc_zeroed(count, sizeof *search->best_order);
    search->best_hashes = bm_alloc(count, sizeof *search->best_hashes);
    search->marks = bm_alloc_zeroed(count, sizeof *search->marks);
    if (search->path == NULL || search->best_path == NULL || search->best_order == NULL ||
        search->best_hashes == NULL || search->marks == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    BM_TRY(bm_partition_start(&search->partition, pattern));
    BM_TRY(bm_symmetries_start(&search->symmetries, pattern));
    BM_TRY(explore(search, 0));
    BM_TRY(bm_pattern_blank(count, canonical));
    for (uint32_t a = 0; a < count; a++) {
        const double *row = pattern->values + (size_t)search->best_order[a] * count;
        for (uint32_t b = 0; b < count; b++) {
            (*canonical)->values[(size_t)a * count + b] = row[search->best_order[b]] + 0.0;
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_pattern_canonical(const blockmod_pattern *pattern,
                                           blockmod_pattern **canonical)
{
    BM_REQUIRE_OUTPUT(canonical);
    BM_REQUIRE(pattern);
    order_search search = {.pattern = pattern, .resume_level = BLOCKMOD_NONE};
    const blockmod_status status = find_form(&search, canonical);
    bm_partition_clear(&search.partition);
    bm_symmetries_clear(&search.symmetries);
    free(search.path);
    free(search.best_path);
    free(search.best_order);
    free(search.best_hashes);
    free(search.marks);
    return status;
}

static bool same_cells(const blockmod_pattern *first, const blockmod_pattern *second)
{
    for (size_t cell = 0; cell < (size_t)first->block_count * first->block_count; cell++) {
        if (first->values[cell] != second->values[cell]) {
            return false;
        }
    }
    return true;
}

blockmod_status blockmod_pattern_equivalent(const blockmod_pattern *first,
                                            const blockmod_pattern *second, int32_t *equivalent)
{
    BM_REQUIRE(equivalent);
    *equivalent = 0;
    BM_REQUIRE(first);
    BM_REQUIRE(second);
    if (first->block_count != second->block_count) {
        return BLOCKMOD_OK;
    }
    blockmod_pattern *first_form = NULL;
    blockmod_pattern *second_form = NULL;
    BM_TRY(blockmod_pattern_canonical(first, &first_form));
    const blockmod_status status = blockmod_pattern_canonical(second, &second_form);
    if (status == BLOCKMOD_OK) {
        *equivalent = same_cells(first_form, second_form);
    }
    blockmod_pattern_free(first_form);
    blockmod_pattern_free(second_form);
    return status;
}
