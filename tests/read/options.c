/* Direction, signs, self-loops and sides, in edge lists and matrices. */
#include "cases.h"

enum {
    DIRECTED = BLOCKMOD_READ_DIRECTED,
    SIGNED = BLOCKMOD_READ_NEGATIVE_KEEP,
    POSITIVE = BLOCKMOD_READ_NEGATIVE_DROP,
    NO_LOOPS = BLOCKMOD_READ_SELF_LOOPS_DROP,
    UNWEIGHTED = BLOCKMOD_READ_UNWEIGHTED
};

static void direction(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("a b\nb a\nb b\n", "a,b | a>b b>b b>a", .flags = DIRECTED, .note = ""),
        CASE("a b\nb a\nb c\n", "a,b,c | a-b:2 b-c", .note = "--directed"),
        CASE("% asym unweighted\n1 2\n", "1,2 | 1-2", .note = "--directed"),
        CASE("% asym unweighted\n2 1\n", "2,1 | 2>1", .flags = DIRECTED, .note = ""),
        CASE("% sym positive\n1 2 3\n2 2 1\n", "1,2 | 1>2:3 2>2:2 2>1:3", .flags = DIRECTED),
        CASE("Source,Target,Type\na,b,Directed\nb,c,Undirected\n", "a,b,c | a>b b>c c>b",
             .flags = DIRECTED),
        CASE(",b,a\na,2,0\nb,0,1\n", "a,b | a>b:2 b>a", .flags = DIRECTED),
        CASE("% asym dynamic\n1 2 1 5\n2 1 1 6\n1 2 -1 7\n", "1,2 | 2>1", .flags = DIRECTED),
        CASE("% asym dynamic\n1 2 3 5\n", "!line 2: a row of a dynamic network"),
    };
    CHECK_CASES(cases);
}

static void signs(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("a b 2\nb c -0.5\n", "a,b,c | a-b:2 b-c:-0.5", .flags = SIGNED, .note = ""),
        CASE("a b 2\nb c -0.5\n", "a,b,c | a-b:2", .flags = POSITIVE, .note = "dropped"),
        CASE("a b 2\nb c -3\n", "a,b,c | a-b b-c:-1", .flags = SIGNED | UNWEIGHTED),
        CASE("a b 2\nb c -3\n", "a,b,c | a-b", .flags = POSITIVE | UNWEIGHTED),
        CASE("a b 2\nb c -3\n", "a,b,c | a-b b-c", .flags = UNWEIGHTED, .note = "--negative"),
        CASE("a b -inf\n", "!infinite", .flags = SIGNED),
        CASE(",a,b\na,0,-2\nb,-2,0\n", "a,b | a-b:-2", .flags = SIGNED),
    };
    CHECK_CASES(cases);
}

/* Without weights, correlations would join every pair. */
static void correlations_are_not_advised_to_drop_weights(void **state)
{
    (void)state;
    static const char *const texts[] = {
        "a b 0.5\nb c -0.5\n",
        "a a inf\na b 0.5\n",
        ",a,b\na,1,-1\nb,-1,1\n",
        ",a,b\na,1,NA\nb,NA,1\n",
    };
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        blockmod_graph *graph = NULL;
        assert_fails(blockmod_graph_read_memory(texts[i], strlen(texts[i]), NULL, NULL, &graph),
                     BLOCKMOD_ERROR_FORMAT, "the weight");
        assert_null(strstr(blockmod_last_error(), "--unweighted"));
    }
}

static void self_loops(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("a a inf\na b 2\nc c -1\n", "a,b,c | a-b:2", .flags = NO_LOOPS, .note = ""),
        CASE("a b 2\na a inf\n", "!line 2: the weight \"inf\" is infinite; --self-loops drop"),
        CASE("1 1\n", "1,col:1 | 1-col:1", .flags = NO_LOOPS | BLOCKMOD_READ_TWO_MODE),
        CASE(",a,b\na,2,1\nb,1,0\n", "a,b | a-a:2 a-b", .note = "diagonal"),
        CASE(",a,b\na,0,1\nb,1,X\n", "!line 3: the weight \"X\" is not a number; --self-loops"),
        CASE(",c,a,b\na,1,Inf,2\nb,3,2,#DIV/0!\nc,NA,1,3\n", "a,b,c | a-b:2 a-c b-c:3",
             .flags = NO_LOOPS),
        CASE("NA 1 2\n1 NA 4\n2 4 NA\n", "1,2,3 | 1-2 1-3:2 2-3:4", .flags = NO_LOOPS),
        CASE(",1,2,3\n1,,4,5\n2,4,,6\n3,5,6,\n", "1,2,3,4 | 1-2 1-3:2 1-4:3 2-3:4 2-4:5 3-4:6"),
        CASE(",x,y\na,2,0\nb,0,3\n", "a,b,x,y | a-x:2 b-y:3", .flags = NO_LOOPS),
    };
    CHECK_CASES(cases);
}

static void sides(void **state)
{
    (void)state;
    static const read_case cases[] = {
        CASE("a x\nb x\nb y\n", "a,x,b,y | a-x x-b b-y", .sides = "0101", .note = ""),
        CASE("a x\nx b\n", "a,x,b | a-x x-b", .sides = ""),
        CASE("a x\na a\n", "a,x | a-a a-x", .sides = ""),
        CASE("a x\na a\n", "a,x | a-x", .sides = "01", .flags = NO_LOOPS),
        CASE("a x 1\na y 0\nb b 0\n", "a,x,y,b | a-x", .sides = "0110"),
        CASE("1 2\n2 1\n", "1,2,col:2,col:1 | 1-col:2 2-col:1", .sides = "0011",
             .flags = BLOCKMOD_READ_TWO_MODE),
        CASE(",x,y\na,1,0\nb,1,0\n", "a,b,x,y | a-x b-x", .sides = "0011"),
        CASE(",a,b\na,0,1\nb,0,0\n", "a,b | a-b", .sides = ""),
    };
    CHECK_CASES(cases);
}

static void contradictions_are_refused(void **state)
{
    (void)state;
    blockmod_reader *reader = NULL;
    blockmod_graph *graph = NULL;
    static const char pajek[] = "*Vertices 1\n";
    assert_ok(blockmod_reader_new(&reader));
    assert_fails(blockmod_reader_set_flags(reader, SIGNED | POSITIVE), BLOCKMOD_ERROR_ARGUMENT,
                 "negative");
    assert_fails(blockmod_reader_set_flags(reader, NO_LOOPS | BLOCKMOD_READ_SELF_LOOPS_KEEP),
                 BLOCKMOD_ERROR_ARGUMENT, "self-loops");
    assert_fails(blockmod_reader_set_target(reader, ""), BLOCKMOD_ERROR_ARGUMENT, "empty");
    assert_ok(blockmod_reader_set_source(reader, "1"));
    assert_fails(blockmod_graph_read_memory(pajek, strlen(pajek), NULL, reader, &graph),
                 BLOCKMOD_ERROR_FORMAT, "do not apply to Pajek");
    blockmod_reader_free(reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(direction),
        cmocka_unit_test(signs),
        cmocka_unit_test(correlations_are_not_advised_to_drop_weights),
        cmocka_unit_test(self_loops),
        cmocka_unit_test(sides),
        cmocka_unit_test(contradictions_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
