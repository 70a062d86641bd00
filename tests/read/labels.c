/* Labels files. */
#include "cases.h"

#define ABC "a b\nb c\n"

/* `expected` has each node's block, or "-", and then the blocks' names. */
static void assert_labels(const char *edges, const char *text, const char *expected)
{
    blockmod_graph *graph = graph_from(edges);
    blockmod_labels *labels = NULL;
    bm_buffer seen = {0};
    assert_ok(blockmod_labels_read_memory(text, strlen(text), NULL, NULL, graph, &labels));
    for (uint32_t node = 0; node < blockmod_graph_node_count(graph); node++) {
        const uint32_t block = blockmod_labels_values(labels)[node];
        append(&seen, "%c", block == BLOCKMOD_NONE ? '-' : (int)('0' + block));
    }
    for (uint32_t block = 0; blockmod_labels_block_name(labels, block) != NULL; block++) {
        append(&seen, " %s", blockmod_labels_block_name(labels, block));
    }
    assert_string_equal(seen.text, expected);
    bm_buffer_clear(&seen);
    blockmod_labels_free(labels);
    blockmod_graph_free(graph);
}

static void blocks_are_numbers_or_words(void **state)
{
    (void)state;
    assert_labels(ABC, "c\t2\na\t0\na\t0\n", "0-2 0 1 2");
    assert_labels(ABC, "a 1.0\nb 1\nc 0\n", "110 0 1");
    assert_labels(ABC, "a;right\r\nb;left\r\nc;\r\n", "01- right left");
    assert_labels(ABC, "a -1\nb 1\nc -1\n", "010 -1 1");
    assert_labels(ABC, "a 4000000000\nb 7\n", "01- 4000000000 7");
}

static void headers_are_recognised(void **state)
{
    (void)state;
    assert_labels(ABC, "Result,\n,\nBlock,Name\n1,a\n0,b\n", "10- 0 1");
    assert_labels(ABC, "name\tlevel_1\tlevel_2\tconfidence\na\t1\t2\t0.5\nb\t0\t0\t1\n", "10- 0 1");
    assert_labels(ABC, "# block,name\n1,a\n0,b\n", "10- 0 1");
    assert_labels("a \"#b\"\n", "a,1\n#b,0\n#c,2\n", "10 0 1");
    assert_labels(ABC, "who,where\na,1\nb,0\n", "10- 0 1");
    assert_labels(ABC, "Id,Label,modularity_class\n7,a,1\n8,b,0\n", "10- 0 1");
    assert_labels(ABC, "\"\",\"x\"\n\"a\",1\n\"b\",0\n", "10- 0 1");
    assert_labels("0 1\n1 2\n", ",node,block\n0,2,1\n1,0,0\n", "0-1 0 1");
    assert_labels("name x\nx y\n", "name,block\nname,1\nx,0\n", "10- 0 1");
    assert_labels("name x\nx y\n", "name\t1\nx\t0\n", "10- 0 1");
}

static void names_are_matched(void **state)
{
    (void)state;
    assert_labels("=a '=a\n", "'=a\t0\n''=a\t1\n", "01 0 1");
    assert_labels("=a '=a\n", "'=a\t1\n=a\t0\n", "01 0 1");
    assert_labels("'tis -1\n", "'tis\t1\n-1\t0\n", "10 0 1");
    assert_labels("\"#a\",\" b\"\n", "\"#a\"\t1\n\" b\"\t0\n", "10 0 1");
    assert_labels("e\xCC\x81 \xC3\xBC\n", "\xC3\xA9 1\nu\xCC\x88 0\n", "10 0 1");
    assert_labels("\"\xC2\xA0x\",y\n", "\xC2\xA0x\t1\n\"y \"\t0\n", "10 0 1");
    assert_labels("7 8\n", "7.0,1\n8.0,0\n", "10 0 1");
}

static void a_graph_without_names_goes_by_numbers(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(2, "0-1");
    blockmod_labels *labels = NULL;
    assert_ok(blockmod_labels_read_memory("1 x\n", 4, NULL, NULL, graph, &labels));
    assert_int_equal(blockmod_labels_values(labels)[0], BLOCKMOD_NONE);
    assert_int_equal(blockmod_labels_values(labels)[1], 0);
    assert_non_null(strstr(blockmod_labels_note(labels, 0), "words"));
    blockmod_labels_free(labels);
    blockmod_graph_free(graph);
}

static void mistakes_are_explained(void **state)
{
    (void)state;
    static const char *const mistakes[][2] = {
        {"z 0\na 1\n", "f: line 1: the graph has no node named \"z\""},
        {"z left\na left\n", "line 1: the graph has no node"},
        {"a 0\nb 1\na 1\n", "line 3: the node is put in block \"1\" here"},
        {"a 0\nb\n", "line 2: a row of labels needs"},
        {"a 0\nb 0\nc far left\n", "line 3: expected 2 fields"},
        {"name,block\n", "empty"},
    };
    blockmod_graph *graph = graph_from(ABC);
    for (size_t i = 0; i < COUNT_OF(mistakes); i++) {
        blockmod_labels *labels = NULL;
        assert_fails(blockmod_labels_read_memory(mistakes[i][0], strlen(mistakes[i][0]), "f", NULL,
                                                 graph, &labels),
                     BLOCKMOD_ERROR_FORMAT, mistakes[i][1]);
        assert_null(labels);
    }
    blockmod_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_are_numbers_or_words),
        cmocka_unit_test(headers_are_recognised),
        cmocka_unit_test(names_are_matched),
        cmocka_unit_test(a_graph_without_names_goes_by_numbers),
        cmocka_unit_test(mistakes_are_explained),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
