/* The sign patterns of K blocks come from those of K - 1 by adding a border, the last row and
 * column, in every way. */
#include "pattern/enumerate.h"

#include "base/memory.h"
#include "base/sort.h"

/* One block more would give over a million patterns. */
uint32_t bm_most_listed_blocks(bool is_directed, bool labelled)
{
    if (is_directed) {
        return labelled ? 4 : 5;
    }
    return labelled ? 5 : BM_MAX_ENUMERATED_BLOCKS;
}

static uint32_t border_length(uint32_t block_count)
{
    return 2 * block_count - 1;
}

/* The cell at a place on the border of block `a`: (a, 0), (0, a), (a, 1), and so on to (a, a). */
static uint32_t border_cell(uint32_t block_count, uint32_t a, uint32_t place)
{
    return place % 2 == 0 ? a * block_count + place / 2 : place / 2 * block_count + a;
}

/* The first cell is the highest bit and a plus is 0, so that lists begin with plus signs. */
void bm_unpack_pattern(uint64_t code, uint32_t block_count, double *values)
{
    uint32_t bit = block_count * block_count;
    for (uint32_t a = 0; a < block_count; a++) {
        for (uint32_t place = 0; place < border_length(a + 1); place++) {
            values[border_cell(block_count, a, place)] = (code >> --bit & 1U) != 0 ? -1 : 1;
        }
    }
}

uint64_t bm_pack_pattern(const blockmod_pattern *pattern)
{
    uint64_t code = 0;
    for (uint32_t a = 0; a < pattern->block_count; a++) {
        for (uint32_t place = 0; place < border_length(a + 1); place++) {
            code = code << 1U | (pattern->values[border_cell(pattern->block_count, a, place)] < 0);
        }
    }
    return code;
}

blockmod_status bm_pack_canonical(const blockmod_pattern *pattern, uint64_t *code)
{
    blockmod_pattern *canonical = NULL;
    BM_TRY(blockmod_pattern_canonical(pattern, &canonical));
    *code = bm_pack_pattern(canonical);
    blockmod_pattern_free(canonical);
    return BLOCKMOD_OK;
}

static blockmod_status append(bm_pattern_list *list, uint64_t code)
{
    uint64_t *codes = bm_reserve(list->codes, &list->capacity, list->count + 1, sizeof *codes);
    if (codes == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    list->codes = codes;
    codes[list->count++] = code;
    return BLOCKMOD_OK;
}

static void sort_and_drop_repeats(bm_pattern_list *list)
{
    if (list->count == 0) {
        return;
    }
    bm_sort_keys(list->codes, list->count);
    size_t kept = 1;
    for (size_t i = 1; i < list->count; i++) {
        if (list->codes[i] != list->codes[kept - 1]) {
            list->codes[kept++] = list->codes[i];
        }
    }
    list->count = kept;
}

/* Every pattern has a relabelling of which this is true, so no other needs its form found. */
static bool last_row_is_greatest(const blockmod_pattern *pattern)
{
    double sum = 0;
    double greatest = -(double)pattern->block_count;
    for (uint32_t a = 0; a < pattern->block_count; a++) {
        sum = 0;
        for (uint32_t b = 0; b < pattern->block_count; b++) {
            sum += pattern->values[a * pattern->block_count + b];
        }
        greatest = sum > greatest ? sum : greatest;
    }
    return sum == greatest;
}

/* The code of a symmetric border, from one bit for each cell of its row. */
static uint32_t mirrored(uint32_t row)
{
    uint32_t border = row & 1U;
    for (uint32_t bit = 1; row >> bit != 0; bit++) {
        border |= (row >> bit & 1U) * (3U << (2 * bit - 1));
    }
    return border;
}

typedef struct {
    uint32_t block_count;
    bm_pattern_rule rule;
    bool labelled;
} listing;

static blockmod_status append_extensions(const listing *wanted, uint64_t smaller,
                                         bm_pattern_list *list)
{
    const uint32_t count = wanted->block_count;
    const bool is_directed = wanted->rule.is_directed;
    double values[BM_MAX_ENUMERATED_CELLS] = {0};
    const blockmod_pattern pattern = {.block_count = count, .values = values};
    for (uint32_t signs = 0; signs < 1U << (is_directed ? border_length(count) : count); signs++) {
        uint64_t code = smaller << border_length(count) | (is_directed ? signs : mirrored(signs));
        bm_unpack_pattern(code, count, values);
        if ((wanted->labelled || last_row_is_greatest(&pattern)) &&
            bm_pattern_obeys(wanted->rule, count, values)) {
            BM_TRY(wanted->labelled ? BLOCKMOD_OK : bm_pack_canonical(&pattern, &code));
            BM_TRY(append(list, code));
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status list_patterns(const listing *wanted, bm_watch *watch, bm_pattern_list *list)
{
    enum { PATTERNS_PER_POLL = 64 }; /* a few milliseconds of extending */
    *list = (bm_pattern_list){0};
    const bool is_directed = wanted->rule.is_directed;
    const uint32_t limit = bm_most_listed_blocks(is_directed, wanted->labelled);
    if (wanted->block_count > limit) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT,
                       "%u blocks have too many %spatterns to list: the limit is %u blocks",
                       wanted->block_count, is_directed ? "directed " : "", limit);
    }
    if (wanted->block_count == 0) {
        return append(list, 0);
    }
    const listing all_smaller = {
        wanted->block_count - 1, {is_directed, BM_NO_SUMS}, wanted->labelled};
    bm_pattern_list smaller;
    blockmod_status status = list_patterns(&all_smaller, NULL, &smaller);
    for (size_t i = 0; i < smaller.count && status == BLOCKMOD_OK; i++) {
        status = append_extensions(wanted, smaller.codes[i], list);
        if (watch != NULL && list->count > 0 && (i + 1) % PATTERNS_PER_POLL == 0 &&
            bm_watch_poll(watch)) {
            break;
        }
    }
    free(smaller.codes);
    sort_and_drop_repeats(list);
    return status;
}

blockmod_status bm_list_canonical_patterns(uint32_t block_count, bm_pattern_rule rule,
                                           bm_watch *watch, bm_pattern_list *list)
{
    return list_patterns(&(listing){block_count, rule, false}, watch, list);
}

blockmod_status bm_list_labelled_patterns(uint32_t block_count, bm_pattern_rule rule,
                                          bm_pattern_list *list)
{
    return list_patterns(&(listing){block_count, rule, true}, NULL, list);
}
