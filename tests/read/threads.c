/* The fast way through a long edge list gives what the row-by-row way does, on any threads. */
#include "cases.h"

enum { ROWS = 70000, NODES = 9000 };

typedef struct {
    const char *top;
    const char *row;     /* each @ stands for a number: the source's, the target's and a third */
    const char *odd_row; /* stands twice among the rows */
    const char *end;
    uint32_t flags;
    bool mirrored;
} style;

static void append_row(const char *form, const uint32_t *numbers, bm_buffer *text)
{
    char line[200];
    size_t length = 0;
    for (; *form != '\0'; form++) {
        if (*form == '@') {
            length += (size_t)snprintf(line + length, sizeof line - length, "%u", *numbers++);
        } else {
            line[length++] = *form;
        }
    }
    assert_int_equal(bm_buffer_append(text, (bm_span){line, length}), BLOCKMOD_OK);
}

static void write_list(const style *given, bm_buffer *text)
{
    bm_random random = bm_random_stream(1, 0);
    append(text, "%s", given->top);
    for (uint32_t i = 0; i < ROWS; i += 1 + given->mirrored) {
        const uint32_t source = bm_random_below(&random, NODES);
        const uint32_t target = bm_random_below(&random, i % 5 == 0 ? 20 : NODES);
        const uint32_t third = bm_random_below(&random, 30);
        const bool odd = given->odd_row != NULL && i % 30001 == 30000;
        append_row(odd ? given->odd_row : given->row, (uint32_t[]){source, target, third}, text);
        if (given->mirrored) {
            append_row(given->row, (uint32_t[]){target, source, third}, text);
        }
    }
    append(text, "%s", given->end != NULL ? given->end : "");
}

/* Gives NULL, and puts the message in `error`, if the text is refused. */
static blockmod_graph *read_on(uint32_t threads, const bm_buffer *text, uint32_t flags,
                               char error[BM_MESSAGE_SIZE])
{
    blockmod_reader *reader = NULL;
    blockmod_graph *graph = NULL;
    assert_ok(blockmod_reader_new(&reader));
    assert_ok(blockmod_reader_set_flags(reader, flags));
    assert_ok(blockmod_reader_set_threads(reader, threads));
    const blockmod_status status =
        blockmod_graph_read_memory(text->text, text->length, NULL, reader, &graph);
    (void)snprintf(error, BM_MESSAGE_SIZE, "%s",
                   status != BLOCKMOD_OK ? blockmod_last_error() : "");
    blockmod_reader_free(reader);
    return graph;
}

/* The same lines ended by CR alone, which the fast way never takes. */
static void end_lines_with_cr(const bm_buffer *text, bm_buffer *slow)
{
    assert_ok(bm_buffer_set(slow, bm_buffer_span(text)));
    slow->length = 0;
    for (size_t at = 0; at < text->length; at++) {
        if (text->text[at] != '\r') {
            slow->text[slow->length++] = (char)(text->text[at] == '\n' ? '\r' : text->text[at]);
        }
    }
}

/* `cause` is in the error, or is NULL if there must be none. */
static void check_style(const style *given, const char *cause)
{
    bm_buffer text = {0};
    bm_buffer slow = {0};
    char expected_error[BM_MESSAGE_SIZE];
    char error[BM_MESSAGE_SIZE];
    write_list(given, &text);
    end_lines_with_cr(&text, &slow);
    blockmod_graph *expected = read_on(1, &slow, given->flags, expected_error);
    if (cause != NULL ? strstr(expected_error, cause) == NULL : expected == NULL) {
        fail_msg("rows like %s gave \"%s\"", given->row, expected_error);
    }
    for (uint32_t threads = 1; threads <= 3; threads += 2) {
        blockmod_graph *graph = read_on(threads, &text, given->flags, error);
        assert_string_equal(error, expected_error);
        if (expected != NULL) {
            assert_same_graph(graph, expected);
        }
        blockmod_graph_free(graph);
    }
    blockmod_graph_free(expected);
    bm_buffer_clear(&text);
    bm_buffer_clear(&slow);
}

static void graphs_and_notes_are_the_same(void **state)
{
    (void)state;
    static const style styles[] = {
        {"", "@\t@\n", .odd_row = "# @ and @\n\n", .end = "1\t2"},
        {"", "@ @ 0.@\n", .mirrored = true},
        {"", "9876543@ n@\r\n", .odd_row = "@ @ 2\r\n"},
        {"% bip\n", " @  @ @ \n", .flags = 0},
        {"w,to,from\n", "1.@,\"caf\xC3\xA9, @\", x @\n", .odd_row = "w,to,from\n"},
        {"Source::Target::Type\n", "@::@::Undirected\n", .odd_row = "@::@::Directed\n",
         .flags = BLOCKMOD_READ_DIRECTED},
        {"", "@ @ {'weight': @.5, 'kind': 'a'}\n", .odd_row = "@ @ {}\n1 2 {'cost': 3}\n"},
        {"", "@ @ {}\n", .odd_row = "@ @ {'cost': @}\n"},
        {"", "@;@;-@\n", .odd_row = "@;@;0,@\n",
         .flags = BLOCKMOD_READ_DIRECTED | BLOCKMOD_READ_NEGATIVE_KEEP},
        {"", "@ @ @\n", .odd_row = "a a 0\n@ @ -1\n",
         .flags = BLOCKMOD_READ_UNWEIGHTED | BLOCKMOD_READ_SELF_LOOPS_DROP},
    };
    for (size_t i = 0; i < COUNT_OF(styles); i++) {
        check_style(&styles[i], NULL);
    }
}

static void errors_are_the_same(void **state)
{
    (void)state;
    check_style(&(style){"", "@ @ @\n", .odd_row = "@ @ -1\n"}, "line 30001: the weight");
    check_style(&(style){"", "@ @ 0.@\n", .odd_row = "@ @ 0,5\n"}, "line 30001: the weight");
    check_style(&(style){"", "@,@\n", .end = "1"}, "line 70001: an edge needs");
}

static void too_many_threads_are_refused(void **state)
{
    (void)state;
    blockmod_reader *reader = NULL;
    assert_ok(blockmod_reader_new(&reader));
    assert_fails(blockmod_reader_set_threads(reader, 1025), BLOCKMOD_ERROR_LIMIT, "1024");
    blockmod_reader_free(reader);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(graphs_and_notes_are_the_same),
        cmocka_unit_test(errors_are_the_same),
        cmocka_unit_test(too_many_threads_are_refused),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
