/* Input longer than the sample from which its layout is judged, and input past the limits. */
#include "cases.h"
#include "graph/graph.h"
#include "read/table/rows.h"

enum { NODES = 3000, EDGES = 30000 };

/* Small numbers, huge numbers and words, with one too long for the queue of edges. */
static const char *name_of(uint32_t id, bm_buffer *name)
{
    name->length = 0;
    append(name, "%s%u", id % 3 == 0 ? "" : id % 3 == 1 ? "98765432100" : "n", id);
    for (int i = 0; id == 7 && i < 20; i++) {
        append(name, "%0500d", 0);
    }
    return name->text;
}

/* Writes a line, now and then in a form that is not plain, and gives the builder the same edge. */
static void add_edge(bm_random *random, bool plain, bm_buffer *text, blockmod_builder *builder)
{
    static const char *const forms[][3] = {
        {"", "\t", "\n"}, {"", "\t", "\r\n"}, {"\"", "\"\t", "\n\n"}, {"", "  ", "\n# note\n"}};
    const uint32_t draw = bm_random_below(random, 200);
    const char *const *form = forms[draw < 4 && !plain ? draw : 0];
    bm_buffer name = {0};
    uint32_t ends[2];
    for (int end = 0; end < 2; end++) {
        assert_ok(blockmod_builder_add_node(builder, name_of(bm_random_below(random, NODES), &name),
                                            &ends[end]));
        append(text, "%s", form[end]);
        assert_ok(bm_buffer_append(text, bm_buffer_span(&name)));
    }
    append(text, "%s", form[2]);
    assert_ok(blockmod_builder_add_edge(builder, ends[0], ends[1], 1));
    bm_buffer_clear(&name);
}

static void a_long_list_equals_the_built_graph(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(1, 0);
    blockmod_builder *builder = NULL;
    blockmod_graph *built = NULL;
    bm_buffer text = {0};
    assert_ok(blockmod_builder_new(&builder));
    append(&text, "source\ttarget\n");
    for (int i = 0; i < EDGES; i++) {
        add_edge(&random, i < 200, &text, builder);
    }
    assert_ok(blockmod_builder_finish(builder, &built));
    blockmod_graph *read = graph_from(text.text);
    assert_int_equal(read->node_count, built->node_count);
    assert_int_equal(read->edge_count, built->edge_count);
    assert_memory_equal(read->degrees, built->degrees, read->node_count * sizeof(double));
    assert_memory_equal(read->neighbours, built->neighbours,
                        2 * read->edge_count * sizeof(uint32_t));
    for (uint32_t node = 0; node < read->node_count; node++) {
        assert_string_equal(blockmod_graph_name(read, node), blockmod_graph_name(built, node));
        assert_int_equal(blockmod_graph_find(read, blockmod_graph_name(built, node)), node);
    }
    blockmod_graph_free(read);
    blockmod_graph_free(built);
    blockmod_builder_free(builder);
    bm_buffer_clear(&text);
}

static void a_long_list_keeps_its_sides_and_line_numbers(void **state)
{
    (void)state;
    bm_buffer text = {0};
    append(&text, "%% bip unweighted\n");
    for (int i = 0; i < 1000; i++) {
        append(&text, "%d %d\n", i % 100 + 1, i / 100 + 1);
    }
    blockmod_graph *graph = graph_from(text.text);
    assert_int_equal(graph->node_count, 110);
    assert_near(blockmod_graph_degree(graph, blockmod_graph_find(graph, "10")), 10, 0);
    assert_near(blockmod_graph_degree(graph, blockmod_graph_find(graph, "col:10")), 100, 0);
    append(&text, "5\n");
    check_case(&(read_case)CASE(text.text, "!line 1002:"), text.length);
    blockmod_graph_free(graph);
    bm_buffer_clear(&text);
}

/* The text is `start`, then `piece` `count` times. */
static void assert_past_limit(const char *start, const char *piece, size_t count)
{
    bm_buffer text = {0};
    blockmod_graph *graph = NULL;
    append(&text, "%s", start);
    for (size_t i = 0; i < count; i++) {
        assert_int_equal(bm_buffer_append(&text, bm_span_of(piece)), BLOCKMOD_OK);
    }
    assert_fails(blockmod_graph_read_memory(text.text, text.length, NULL, NULL, &graph),
                 BLOCKMOD_ERROR_LIMIT, "past the limit");
    bm_buffer_clear(&text);
}

static void limits_are_enforced(void **state)
{
    (void)state;
    static char block[(1U << 16U) + 1];
    memset(block, 'x', sizeof block - 1);
    assert_past_limit("*Vertices 2000000000\n*Edges\n1 2\n", "", 0);
    assert_past_limit("*Vertices 99999999999999999999999\n", "", 0);
    assert_past_limit("%%MatrixMarket matrix coordinate real general\n9 2000000000 0\n", "", 0);
    assert_past_limit("% sym unweighted\n% 1 2000000000 2000000000\n1 2\n", "", 0);
    assert_past_limit("2000000000 2\n2\n1 3\n2\n", "", 0);
    assert_past_limit("graph [ ", "a [ ", BM_MAX_NESTING);
    assert_past_limit("<graphml><graph>", "<a>", BM_MAX_NESTING);
    assert_past_limit("a ", block, 1);
    assert_past_limit("# ", block, BM_MAX_LINE_LENGTH / (sizeof block - 1) + 2);
    assert_past_limit("", "a\t\t\t\t\t\t\t\t", BM_MAX_COLUMNS / 8);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_long_list_equals_the_built_graph),
        cmocka_unit_test(a_long_list_keeps_its_sides_and_line_numbers),
        cmocka_unit_test(limits_are_enforced),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
