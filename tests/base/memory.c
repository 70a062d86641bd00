/* Arrays keep their contents on both sides of the sizes at which large pages begin and end. */
#include "base/memory.h"
#include "support/support.h"

enum { MOST_WORDS = 12 << 20 };

static void assert_counts_up(const uint32_t *words, uint32_t count)
{
    uint32_t at = 0;
    while (at < count && words[at] == at) {
        at++;
    }
    assert_int_equal(at, count);
}

static void growing_and_shrinking_keep_the_contents(void **state)
{
    (void)state;
    uint32_t *words = NULL;
    uint32_t count = 0;
    for (uint32_t next = 1000; next < MOST_WORDS; next += next / 2) {
        words = bm_resize(words, next, sizeof *words);
        assert_non_null(words);
        assert_counts_up(words, count);
        for (; count < next; count++) {
            words[count] = count;
        }
    }
    for (; count > 0; count /= 3) {
        words = bm_resize(words, count, sizeof *words);
        assert_non_null(words);
        assert_counts_up(words, count);
    }
    free(words);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(growing_and_shrinking_keep_the_contents),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
