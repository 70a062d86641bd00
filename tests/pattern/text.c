/* Making, parsing and printing patterns. */
#include "support/support.h"

#include <math.h>
#include <string.h>

static void assert_prints_as(const char *text, const char *expected)
{
    blockmod_pattern *pattern = pattern_of(text);
    char printed[100];
    assert_int_equal(blockmod_pattern_format(pattern, printed, sizeof printed), strlen(expected));
    assert_string_equal(printed, expected);
    blockmod_pattern_free(pattern);
}

static void rows_are_read(void **state)
{
    (void)state;
    blockmod_pattern *pattern = pattern_of("+-0/--+/0+-");
    const double expected[] = {1, -1, 0, -1, -1, 1, 0, 1, -1};
    assert_int_equal(blockmod_pattern_block_count(pattern), 3);
    assert_memory_equal(blockmod_pattern_values(pattern), expected, sizeof expected);
    blockmod_pattern_free(pattern);

    assert_prints_as("+", "+");
    assert_prints_as("-1", "-");
    assert_prints_as("10", "10");
    assert_prints_as("10/01", "+0/0+");
    assert_prints_as(" + - / - + ", "+-/-+");
    assert_prints_as("1,-1/-1,1", "+-/-+");
    assert_prints_as("1 -0.5 / -.5, 2e0", "1,-0.5/-0.5,2");
    assert_prints_as("-0,2/2,0", "0,2/2,0");
}

static void families_have_their_shapes(void **state)
{
    (void)state;
    assert_prints_as("communities:1", "+");
    assert_prints_as("communities:3", "+--/-+-/--+");
    assert_prints_as("communities:3:01", "+00/0+0/00+");
    assert_prints_as("anti-communities:3", "-++/+-+/++-");
    assert_prints_as("multipartite:3:01", "0++/+0+/++0");
    assert_prints_as("bipartite", "-+/+-");
    assert_prints_as("bipartite:01", "0+/+0");
    assert_prints_as("bipartite:4", "-+-+/+-+-/-+-+/+-+-");
    assert_prints_as("bipartite-communities:4", "-+--/+---/---+/--+-");
    assert_prints_as("core-periphery:4", "++--/+---/--++/--+-");
    assert_prints_as("multi-core-periphery:4:01", "++00/+000/00++/00+0");
}

static void asymmetry_must_be_asked_for(void **state)
{
    (void)state;
    static const char *const texts[][2] = {
        {"010/001/100", "0+0/00+/+00"}, {"1,2/3,4", "1,2/3,4"},
        {"cycle:3", "-+-/--+/+--"},     {"layers:3:01", "0+0/00+/000"},
        {"bow-tie", "-+-/-++/---"},     {"directed-core-periphery:4", "-+--/-+--/-+++/----"}};
    blockmod_pattern *pattern = NULL;
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        assert_prints_as(texts[i][0], texts[i][1]);
        assert_fails(blockmod_pattern_parse(texts[i][0], &pattern), BLOCKMOD_ERROR_FORMAT,
                     "--directed");
        assert_null(pattern);
    }
    assert_fails(blockmod_pattern_parse_directed("bow-tie:4", &pattern), BLOCKMOD_ERROR_FORMAT,
                 "has 3 blocks");
    assert_fails(blockmod_pattern_new_directed(2, (double[]){1, 2, NAN, 4}, &pattern),
                 BLOCKMOD_ERROR_ARGUMENT, "not finite");
    for (int below = 2; below <= 3; below++) {
        assert_ok(blockmod_pattern_new_directed(2, (double[]){1, 2, below, 4}, &pattern));
        assert_int_equal(blockmod_pattern_is_symmetric(pattern), below == 2);
        blockmod_pattern_free(pattern);
    }
}

static void any_reals_read_back_exactly(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(1, 0);
    for (int trial = 0; trial < 300; trial++) {
        double values[4];
        for (int cell = 0; cell < 4; cell++) {
            const int exponent = (int)bm_random_below(&random, 2080) - 1060;
            values[cell] = ldexp(bm_random_unit(&random) - 0.5, exponent);
        }
        values[2] = values[1];
        blockmod_pattern *pattern = NULL;
        assert_ok(blockmod_pattern_new(2, values, &pattern));
        char text[200];
        assert_true(blockmod_pattern_format(pattern, text, sizeof text) < sizeof text);
        blockmod_pattern *again = pattern_of(text);
        assert_memory_equal(blockmod_pattern_values(again), values, sizeof values);
        blockmod_pattern_free(pattern);
        blockmod_pattern_free(again);
    }
}

static void a_short_buffer_gets_a_prefix(void **state)
{
    (void)state;
    blockmod_pattern *pattern = pattern_of("+-/-+");
    char text[] = "xxxxx";
    assert_int_equal(blockmod_pattern_format(pattern, NULL, 0), 5);
    assert_int_equal(blockmod_pattern_format(pattern, text, 4), 5);
    assert_memory_equal(text, "+-/\0x", 5);
    assert_int_equal(blockmod_pattern_format(NULL, text, sizeof text), 0);
    assert_string_equal(text, "");
    blockmod_pattern_free(pattern);
}

static void bad_text_is_explained(void **state)
{
    (void)state;
    static const char *const cases[][2] = {
        {" ", "empty"},
        {"+-/-", "row 1 (from 0) has length 1"},
        {"+--/-+", "row 0 (from 0) has length 3"},
        {"+-/++", "cell (0, 1) is -1 but cell (1, 0) is 1"},
        {"1,2/2,x", "cell (1, 1) of the pattern: \"x\" is not a number"},
        {"1,,2/2,1", "cell (0, 1)"},
        {"+-/-*", "only +, - and 0"},
        {"1,1/1,1e999", "cell (1, 1) of the pattern is not finite"},
        {"comunities:3", "unknown pattern \"comunities:3\""},
        {"communities", "as in communities:4"},
        {"communities:0", "needs a number"},
        {"communities:-2", "needs a number"},
        {"communities:3:10", "not \":10\""},
        {"core-periphery:3", "even number of blocks, not 3"},
    };
    blockmod_pattern *pattern = NULL;
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        assert_fails(blockmod_pattern_parse(cases[i][0], &pattern), BLOCKMOD_ERROR_FORMAT,
                     cases[i][1]);
        assert_null(pattern);
    }
    assert_fails(blockmod_pattern_parse("communities:4294967299", &pattern), BLOCKMOD_ERROR_LIMIT,
                 "4096");
    assert_fails(blockmod_pattern_parse(NULL, &pattern), BLOCKMOD_ERROR_ARGUMENT, "text is NULL");
}

static void bad_matrices_are_explained(void **state)
{
    (void)state;
    const double asymmetric[] = {1, 2, 3, 1};
    const double undefined[] = {1, NAN, NAN, 1};
    blockmod_pattern *pattern = NULL;
    assert_fails(blockmod_pattern_new(2, asymmetric, &pattern), BLOCKMOD_ERROR_ARGUMENT,
                 "cell (0, 1) is 2 but cell (1, 0) is 3");
    assert_fails(blockmod_pattern_new(2, undefined, &pattern), BLOCKMOD_ERROR_ARGUMENT,
                 "cell (0, 1) of the pattern is not finite");
    assert_fails(blockmod_pattern_new(0, asymmetric, &pattern), BLOCKMOD_ERROR_ARGUMENT,
                 "at least 1");
    assert_fails(blockmod_pattern_new(4097, asymmetric, &pattern), BLOCKMOD_ERROR_LIMIT, "4096");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rows_are_read),
        cmocka_unit_test(families_have_their_shapes),
        cmocka_unit_test(asymmetry_must_be_asked_for),
        cmocka_unit_test(any_reals_read_back_exactly),
        cmocka_unit_test(a_short_buffer_gets_a_prefix),
        cmocka_unit_test(bad_text_is_explained),
        cmocka_unit_test(bad_matrices_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
