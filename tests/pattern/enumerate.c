/* Lists of patterns, against known counts. */
#include "support/support.h"

#include "base/memory.h"
#include "pattern/enumerate.h"

typedef struct {
    uint32_t count;
    uint32_t with_distinct_rows;
    uint32_t stop_at;
} tally;

static bool has_distinct_rows(const blockmod_pattern *pattern)
{
    const uint32_t count = pattern->block_count;
    bool seen[1U << BM_MAX_ENUMERATED_BLOCKS] = {false};
    for (uint32_t a = 0; a < count; a++) {
        uint32_t row = 0;
        for (uint32_t b = 0; b < count; b++) {
            row = 2 * row + (pattern->values[a * count + b] > 0);
        }
        assert_in_range(row, 1, (1U << count) - 2);
        if (seen[row]) {
            return false;
        }
        seen[row] = true;
    }
    return true;
}

static int32_t count_pattern(const blockmod_pattern *pattern, void *user_data)
{
    tally *seen = user_data;
    blockmod_pattern *form = NULL;
    assert_ok(blockmod_pattern_canonical(pattern, &form));
    assert_memory_equal(form->values, pattern->values,
                        sizeof(double) * pattern->block_count * pattern->block_count);
    blockmod_pattern_free(form);
    seen->with_distinct_rows += has_distinct_rows(pattern);
    return ++seen->count == seen->stop_at;
}

static size_t list_length(uint32_t blocks, bool labelled, bool allowed_only)
{
    bm_pattern_list list;
    const bm_pattern_rule rule = {false, allowed_only ? BM_LINE_SUMS : BM_NO_SUMS};
    assert_ok(labelled ? bm_list_labelled_patterns(blocks, rule, &list)
                       : bm_list_canonical_patterns(blocks, rule, NULL, &list));
    free(list.codes);
    return list.count;
}

static void allowed_patterns_have_the_known_counts(void **state)
{
    (void)state;
    static const uint32_t known[][3] = {{2, 2, 2}, {26, 8, 6}, {594, 50, 34}, {23666, 364, 242}};
    for (uint32_t blocks = 2; blocks <= 5; blocks++) {
        tally seen = {0};
        assert_ok(blockmod_pattern_enumerate(blocks, count_pattern, &seen));
        assert_int_equal(list_length(blocks, true, true), known[blocks - 2][0]);
        assert_int_equal(seen.count, known[blocks - 2][1]);
        assert_int_equal(seen.with_distinct_rows, known[blocks - 2][2]);
    }
}

/* All sign patterns are the graphs with loops, whose counts g(K) are sequence A000666 of the OEIS.
 * No pattern has both a row of plus and a row of minus, and removing such a row leaves any smaller
 * pattern, so g(K) - 2 g(K - 1) are allowed. */
static void all_patterns_have_the_known_counts(void **state)
{
    (void)state;
    static const size_t graphs_with_loops[] = {1, 2, 6, 20, 90, 544, 5096, 79264};
    for (uint32_t blocks = 1; blocks < BM_MAX_ENUMERATED_BLOCKS; blocks++) {
        assert_int_equal(list_length(blocks, false, false), graphs_with_loops[blocks]);
        assert_int_equal(list_length(blocks + 1, false, true),
                         graphs_with_loops[blocks + 1] - 2 * graphs_with_loops[blocks]);
    }
}

/* Whether no relabelling gives a smaller matrix, whose cells are the bits of `plus`. */
static bool is_least(uint32_t plus, uint32_t blocks)
{
    for (uint32_t map = 0; map < 1U << 2 * blocks; map++) {
        uint32_t image = 0;
        uint32_t used = 0;
        for (uint32_t a = 0; a < blocks; a++) {
            used |= 1U << (map >> 2 * a & 3U);
        }
        for (uint32_t cell = 0; used == (1U << blocks) - 1 && cell < blocks * blocks; cell++) {
            const uint32_t a = map >> 2 * (cell / blocks) & 3U;
            const uint32_t b = map >> 2 * (cell % blocks) & 3U;
            image |= (plus >> cell & 1U) << (a * blocks + b);
        }
        if (used == (1U << blocks) - 1 && image < plus) {
            return false;
        }
    }
    return true;
}

static bool lines_are_mixed(uint32_t plus, uint32_t blocks)
{
    bool mixed = true;
    for (uint32_t a = 0; a < blocks; a++) {
        uint32_t in_row = 0;
        uint32_t in_column = 0;
        for (uint32_t b = 0; b < blocks; b++) {
            in_row += plus >> (a * blocks + b) & 1U;
            in_column += plus >> (b * blocks + a) & 1U;
        }
        mixed = mixed && in_row % blocks != 0 && in_column % blocks != 0;
    }
    return mixed;
}

static int32_t count_any(const blockmod_pattern *pattern, void *count)
{
    (void)pattern;
    ++*(uint32_t *)count;
    return 0;
}

static uint32_t visits(uint32_t blocks, int32_t directed, blockmod_null null)
{
    uint32_t count = 0;
    assert_ok(blockmod_pattern_enumerate_with_null(blocks, directed, null, count_any, &count));
    return count;
}

/* All directed patterns are the binary relations, sequence A000595 of the OEIS. The uniform null
 * forbids only the two that have one sign. */
static void each_null_allows_what_brute_force_does(void **state)
{
    (void)state;
    static const uint32_t relations[] = {1, 2, 10, 104, 3044};
    for (uint32_t blocks = 2; blocks <= 4; blocks++) {
        uint32_t labelled = 0;
        uint32_t distinct = 0;
        for (uint32_t plus = 0; plus < 1U << blocks * blocks; plus++) {
            labelled += lines_are_mixed(plus, blocks);
            distinct += lines_are_mixed(plus, blocks) && is_least(plus, blocks);
        }
        bm_pattern_list list;
        assert_ok(bm_list_labelled_patterns(blocks, (bm_pattern_rule){true, BM_LINE_SUMS}, &list));
        free(list.codes);
        assert_int_equal(list.count, labelled);
        assert_int_equal(visits(blocks, 1, BLOCKMOD_NULL_CONFIGURATION), distinct);
        assert_int_equal(visits(blocks, 1, BLOCKMOD_NULL_UNIFORM), relations[blocks] - 2);
        assert_int_equal(visits(blocks, 0, BLOCKMOD_NULL_UNIFORM),
                         list_length(blocks, false, false) - 2);
        assert_int_equal(visits(blocks, 0, BLOCKMOD_NULL_TWO_MODE),
                         list_length(blocks, false, true));
    }
}

static void the_visitor_can_stop(void **state)
{
    (void)state;
    tally seen = {.stop_at = 3};
    assert_fails(blockmod_pattern_enumerate(4, count_pattern, &seen), BLOCKMOD_CANCELLED,
                 "stopped");
    assert_int_equal(seen.count, 3);
}

static void counts_out_of_range_are_refused(void **state)
{
    (void)state;
    assert_fails(blockmod_pattern_enumerate(1, count_pattern, NULL), BLOCKMOD_ERROR_ARGUMENT,
                 "2 to 7");
    assert_fails(blockmod_pattern_enumerate(8, count_pattern, NULL), BLOCKMOD_ERROR_LIMIT,
                 "limit is 7");
    assert_fails(blockmod_pattern_enumerate(3, NULL, NULL), BLOCKMOD_ERROR_ARGUMENT, "visitor");
    assert_fails(blockmod_pattern_enumerate_with_null(6, 1, BLOCKMOD_NULL_UNIFORM, count_any, NULL),
                 BLOCKMOD_ERROR_LIMIT, "limit is 5");
    assert_fails(
        blockmod_pattern_enumerate_with_null(3, 1, BLOCKMOD_NULL_TWO_MODE, count_any, NULL),
        BLOCKMOD_ERROR_ARGUMENT, "no meaning");
    assert_fails(blockmod_pattern_enumerate_with_null(3, 0, -1, count_any, NULL),
                 BLOCKMOD_ERROR_ARGUMENT, "unknown");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(allowed_patterns_have_the_known_counts),
        cmocka_unit_test(all_patterns_have_the_known_counts),
        cmocka_unit_test(each_null_allows_what_brute_force_does),
        cmocka_unit_test(the_visitor_can_stop),
        cmocka_unit_test(counts_out_of_range_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
