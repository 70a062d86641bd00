/* GraphML. The command's tests also give it to an XML parser, NetworkX and igraph. */
#include "write/capture.h"

static void a_result_gives_each_node_its_block_role_levels_and_confidence(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(6, TWO_TRIANGLES);
    blockmod_result *result = layered_result(graph, (uint32_t[]){2, 6}, 2, 0);
    char *text = written(graph, result, BLOCKMOD_OUTPUT_GRAPHML);
    assert_contains(text, "<node id=\"3\"><data key=\"name\">3</data><data key=\"block\">1</data>"
                          "<data key=\"role\">community</data><data key=\"level_0\">1</data>"
                          "<data key=\"level_1\">3</data><data key=\"confidence\">0.25</data>"
                          "</node>\n");
    assert_int_equal(occurrences(text, "<key "), 6);
    assert_int_equal(occurrences(text, "<edge "), 7);
    free(text);
    blockmod_result_free(result);
    blockmod_graph_free(graph);
}

static void direction_signs_sides_and_isolation_are_stated(void **state)
{
    (void)state;
    blockmod_graph *graph = NULL;
    assert_ok(blockmod_graph_from_edges_of_kind(GRAPH_KINDS - 1, 3, (uint8_t[]){0, 1, 1}, 1,
                                                (uint32_t[]){1}, (uint32_t[]){0}, (double[]){-2.5},
                                                &graph));
    char *text = written(graph, NULL, BLOCKMOD_OUTPUT_GRAPHML);
    assert_contains(text, "<graph edgedefault=\"directed\">");
    assert_contains(text, "<data key=\"bipartite\">1</data><data key=\"isolated\">true</data>");
    assert_contains(text,
                    "<edge source=\"1\" target=\"0\"><data key=\"weight\">-2.5</data></edge>");
    free(text);
    blockmod_graph_free(graph);
}

static void names_stay_text_and_ids_stay_apart(void **state)
{
    (void)state;
    const char *const names[] = {"<a>&\"", "tab\t\n\xC2\x9B", "x\x01", "x\x02", "x\uFFFD\uFFFD2"};
    blockmod_graph *graph = path_graph(names, COUNT_OF(names));
    char *text = written(graph, NULL, BLOCKMOD_OUTPUT_GRAPHML);
    assert_contains(text, "<edge source=\"&lt;a&gt;&amp;&quot;\" target=\"tab&#9;&#10;&#155;\"/>");
    assert_contains(text, "<edge source=\"x\uFFFD\uFFFD2\" target=\"x\uFFFD\uFFFD3\"/>");
    assert_contains(text, "<node id=\"x\uFFFD\uFFFD2\uFFFD4\">");
    free(text);
    blockmod_graph_free(graph);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_result_gives_each_node_its_block_role_levels_and_confidence),
        cmocka_unit_test(direction_signs_sides_and_isolation_are_stated),
        cmocka_unit_test(names_stay_text_and_ids_stay_apart),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
