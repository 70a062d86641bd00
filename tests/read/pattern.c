/* Pattern files. */
#include "cases.h"

static blockmod_status read_text(const char *text, blockmod_pattern **pattern)
{
    return blockmod_pattern_read_memory(text, strlen(text), NULL, NULL, pattern);
}

static void tables_and_text_are_read(void **state)
{
    (void)state;
    static const char *const files[][2] = {
        {"# note\n+--\n--+\r\n-+-", "+--/--+/-+-"},
        {"+ -\n- 0\n", "+-/-0"},
        {"-+/+-\n", "-+/+-"},
        {"1,-2/-2,1\n", "1,-2/-2,1"},
        {"communities:2\n", "+-/-+"},
        {"2.5\n", "2.5"},
        {"1 -0,5\n-0,5 2\n", "1,-0.5/-0.5,2"},
        {"My pattern;\n1;\xE2\x88\x92"
         "0,5\n-0,5;2\n",
         "1,-0.5/-0.5,2"},
        {"core,rim\n1,0.5\n0.5,-1\n", "1,0.5/0.5,-1"},
        {",0,1\n0,1,-1\n1,-1,1\n", "+-/-+"},
        {",b,a\na,-1,1\nb,1,-1\n", "+-/-+"},
        {"0 1 2\n1 0 1\n2 1 0\n", "0,1,2/1,0,1/2,1,0"},
    };
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        blockmod_pattern *pattern = NULL;
        char printed[100];
        assert_ok(read_text(files[i][0], &pattern));
        blockmod_pattern_format(pattern, printed, sizeof printed);
        assert_string_equal(printed, files[i][1]);
        blockmod_pattern_free(pattern);
    }
}

static void a_directed_reader_takes_asymmetry(void **state)
{
    (void)state;
    static const char *const files[][2] = {
        {"-+-\n--+\n+--\n", "-+-/--+/+--"},
        {"- + -\n- - +\n+ - -\n", "-+-/--+/+--"},
        {"cycle:3\n", "-+-/--+/+--"},
        {"0 1 0\n0 0 1\n1 0 0\n", "0+0/00+/+00"},
        {"0 1 2\n0 0 1\n1 0 0\n", "0,1,2/0,0,1/1,0,0"},
        {"0,1\n0,0\n", "0+/00"},
        {",b,a\na,2,1\nb,4,3\n", "1,2/3,4"},
    };
    blockmod_reader *reader = NULL;
    assert_ok(blockmod_reader_new(&reader));
    assert_ok(blockmod_reader_set_flags(reader, BLOCKMOD_READ_DIRECTED));
    for (size_t i = 0; i < COUNT_OF(files); i++) {
        const char *text = files[i][0];
        blockmod_pattern *pattern = NULL;
        char printed[100];
        assert_fails(read_text(text, &pattern), BLOCKMOD_ERROR_FORMAT, "--directed");
        assert_ok(blockmod_pattern_read_memory(text, strlen(text), NULL, reader, &pattern));
        blockmod_pattern_format(pattern, printed, sizeof printed);
        assert_string_equal(printed, files[i][1]);
        blockmod_pattern_free(pattern);
    }
    blockmod_reader_free(reader);
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    static const char *const mistakes[][2] = {
        {"1 2\n3 1\n", "not symmetric"},
        {"1 0 0\n0 1 0\n", "not square"},
        {"1 0\n0 1\n0 0\n", "line 3: the pattern is not square"},
        {"1 0\n0 x\n", "line 2: the pattern's cell \"x\""},
        {"1 0\n0 nan\n", "not finite"},
        {"\n", "empty"},
    };
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        blockmod_pattern *pattern = NULL;
        assert_fails(read_text(mistakes[i][0], &pattern), BLOCKMOD_ERROR_FORMAT, mistakes[i][1]);
        assert_null(pattern);
    }
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(tables_and_text_are_read),
        cmocka_unit_test(a_directed_reader_takes_asymmetry),
        cmocka_unit_test(mistakes_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
