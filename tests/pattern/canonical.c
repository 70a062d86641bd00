/* Canonical forms, against brute force and on highly symmetric patterns. */
#include "support/support.h"

#include "pattern/pattern.h"

static blockmod_pattern *blank(uint32_t count)
{
    blockmod_pattern *pattern = NULL;
    assert_ok(bm_pattern_blank(count, &pattern));
    return pattern;
}

static void set_cell(blockmod_pattern *pattern, uint32_t a, uint32_t b, double value)
{
    pattern->values[a * pattern->block_count + b] = value;
    pattern->values[b * pattern->block_count + a] = value;
}

static blockmod_pattern *random_pattern(bm_random *random, uint32_t count, uint32_t kinds)
{
    blockmod_pattern *pattern = blank(count);
    for (uint32_t a = 0; a < count; a++) {
        for (uint32_t b = 0; b < a; b++) {
            set_cell(pattern, a, b, 0.3 * bm_random_below(random, kinds));
        }
        set_cell(pattern, a, a, bm_random_below(random, 8) == 0);
    }
    return pattern;
}

/* Few cells are 1, so that many blocks are alike. */
static blockmod_pattern *random_arcs(bm_random *random, uint32_t count)
{
    blockmod_pattern *pattern = blank(count);
    for (uint32_t arc = 0; arc < count; arc++) {
        pattern->values[bm_random_below(random, count * count)] = 1;
    }
    return pattern;
}

static blockmod_pattern *shuffled(bm_random *random, const blockmod_pattern *pattern)
{
    const uint32_t count = pattern->block_count;
    uint32_t *order = test_malloc(count * sizeof *order);
    for (uint32_t a = 0; a < count; a++) {
        order[a] = a;
    }
    bm_random_shuffle(random, order, count);
    blockmod_pattern *copy = blank(count);
    for (uint32_t cell = 0; cell < count * count; cell++) {
        copy->values[cell] = pattern->values[order[cell / count] * count + order[cell % count]];
    }
    test_free(order);
    return copy;
}

static bool equivalent(const blockmod_pattern *first, const blockmod_pattern *second)
{
    int32_t answer = -1;
    assert_ok(blockmod_pattern_equivalent(first, second, &answer));
    return answer == 1;
}

/* Tries every way to complete a map of the first `mapped` blocks. */
static bool can_be_mapped(const blockmod_pattern *first, const blockmod_pattern *second,
                          uint32_t *map, uint32_t mapped)
{
    const uint32_t count = first->block_count;
    for (uint32_t image = 0; mapped < count && image < count; image++) {
        map[mapped] = image;
        bool fits = true;
        for (uint32_t b = 0; b <= mapped; b++) {
            fits = fits && (b == mapped || map[b] != image) &&
                   first->values[mapped * count + b] == second->values[image * count + map[b]] &&
                   first->values[b * count + mapped] == second->values[map[b] * count + image];
        }
        if (fits && can_be_mapped(first, second, map, mapped + 1)) {
            return true;
        }
    }
    return mapped == count;
}

static blockmod_pattern *small_pattern(bm_random *random, uint32_t trial, bool directed)
{
    return directed ? random_arcs(random, 1 + trial % 6)
                    : random_pattern(random, 1 + trial % 6, 2 + trial % 5 / 4);
}

static void assert_agrees_with_brute_force(bool directed)
{
    bm_random random = bm_random_stream(1, 0);
    uint32_t matches = 0;
    for (uint32_t trial = 0; trial < 5000; trial++) {
        blockmod_pattern *first = small_pattern(&random, trial, directed);
        blockmod_pattern *second = small_pattern(&random, trial, directed);
        blockmod_pattern *form = NULL;
        uint32_t map[6];
        assert_ok(blockmod_pattern_canonical(first, &form));
        assert_true(can_be_mapped(first, form, map, 0));
        assert_int_equal(equivalent(first, second), can_be_mapped(first, second, map, 0));
        matches += equivalent(first, second);
        blockmod_pattern_free(first);
        blockmod_pattern_free(second);
        blockmod_pattern_free(form);
    }
    assert_in_range(matches, 500, 4500);
}

static void equivalence_agrees_with_brute_force(void **state)
{
    (void)state;
    assert_agrees_with_brute_force(false);
    assert_agrees_with_brute_force(true);
}

/* Frees the pattern. */
static void assert_form_survives_shuffles(bm_random *random, blockmod_pattern *pattern)
{
    for (int trial = 0; trial < 3; trial++) {
        blockmod_pattern *copy = shuffled(random, pattern);
        assert_true(equivalent(pattern, copy));
        blockmod_pattern_free(copy);
    }
    blockmod_pattern_free(pattern);
}

static void families_and_random_patterns_keep_their_form(void **state)
{
    (void)state;
    static const char *const families[] = {
        "communities:256",   "multipartite:64:01", "bipartite:64", "bipartite-communities:64",
        "core-periphery:64", "cycle:512",          "layers:512"};
    bm_random random = bm_random_stream(2, 0);
    for (size_t i = 0; i < COUNT_OF(families); i++) {
        assert_form_survives_shuffles(&random, pattern_of(families[i]));
    }
    for (uint32_t count = 2; count <= 64; count++) {
        assert_form_survives_shuffles(&random, random_pattern(&random, count, 2));
        assert_form_survives_shuffles(&random, random_arcs(&random, count));
    }
}

/* Every row of these has the same cells, so refinement alone tells no blocks apart. */
static void sums_of_random_cycles_keep_their_form(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(3, 0);
    for (uint32_t trial = 0; trial < 400; trial++) {
        const uint32_t count = 4 + trial % 29;
        blockmod_pattern *pattern = blank(count);
        for (uint32_t begin = 0, length = 0; begin < count; begin += length) {
            length = 3 + bm_random_below(&random, 4);
            length = begin + length + 3 > count ? count - begin : length;
            for (uint32_t i = 0; i < length; i++) {
                set_cell(pattern, begin + i, begin + (i + 1) % length, 1);
            }
        }
        assert_form_survives_shuffles(&random, pattern);
    }
}

/* Sums of permutations have as many arcs in and out of every block. */
static void regular_directed_patterns_keep_their_form(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(5, 0);
    for (uint32_t trial = 0; trial < 600; trial++) {
        const uint32_t count = 3 + trial % 13;
        blockmod_pattern *pattern = blank(count);
        uint32_t targets[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14};
        for (uint32_t terms = 1 + trial % 3; terms > 0; terms--) {
            bm_random_shuffle(&random, targets, count);
            for (uint32_t a = 0; a < count; a++) {
                pattern->values[a * count + targets[a]]++;
            }
        }
        assert_form_survives_shuffles(&random, pattern);
    }
}

/* Links the squares of a 4 x 4 torus whose offset, as 4 * rows + columns, is a bit of `steps`. */
static blockmod_pattern *torus(uint32_t steps)
{
    blockmod_pattern *pattern = blank(16);
    for (uint32_t a = 0; a < 16; a++) {
        for (uint32_t b = 0; b < 16; b++) {
            set_cell(pattern, a, b, steps >> ((a / 4 - b / 4) % 4 * 4 + (a - b) % 4) & 1U);
        }
    }
    return pattern;
}

static void strongly_regular_lookalikes_differ(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(4, 0);
    blockmod_pattern *rook = torus(0x111E);
    blockmod_pattern *shrikhande = torus(0x903A);
    blockmod_pattern *smaller = blank(15);
    assert_false(equivalent(rook, shrikhande));
    assert_false(equivalent(rook, smaller));
    assert_form_survives_shuffles(&random, rook);
    assert_form_survives_shuffles(&random, shrikhande);
    blockmod_pattern_free(smaller);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(equivalence_agrees_with_brute_force),
        cmocka_unit_test(families_and_random_patterns_keep_their_form),
        cmocka_unit_test(sums_of_random_cycles_keep_their_form),
        cmocka_unit_test(regular_directed_patterns_keep_their_form),
        cmocka_unit_test(strongly_regular_lookalikes_differ),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
