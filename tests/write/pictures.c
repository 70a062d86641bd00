/* SVG and DOT. The command's tests also put the SVG through an XML parser. */
#include "write/capture.h"
#include "write/facts.h"
#include "write/figure/layout.h"

#include <math.h>

/* Frees the graph. */
static char *picture_of(blockmod_graph *graph, uint32_t blocks, blockmod_output output)
{
    blockmod_result *result = striped_result(graph, blocks);
    char *text = written(graph, result, output);
    blockmod_result_free(result);
    blockmod_graph_free(graph);
    return text;
}

static void names_stay_text(void **state)
{
    (void)state;
    const char *const names[] = {"<b>&amp;", "\"];\\", "\\N\x1b\n"};
    char *svg = picture_of(path_graph(names, COUNT_OF(names)), 2, BLOCKMOD_OUTPUT_SVG);
    char *dot = picture_of(path_graph(names, COUNT_OF(names)), 2, BLOCKMOD_OUTPUT_DOT);
    assert_contains(svg, ">&lt;b&gt;&amp;amp;</text>");
    assert_contains(svg, ">\\N\uFFFD\uFFFD</text>");
    assert_null(strstr(svg, "<b>"));
    assert_contains(dot, "0 [label=\"&lt;b&gt;&amp;amp;\", block=0,");
    assert_contains(dot, "1 [label=\"\\\"];\\\\\", block=1,");
    assert_contains(dot, "2 [label=\"\\\\N\uFFFD\uFFFD\", block=0,");
    free(svg);
    free(dot);
}

static void dot_has_each_edge_once_and_a_colour_for_each_block(void **state)
{
    (void)state;
    char *dot = picture_of(graph_of(7, TWO_TRIANGLES " 5-5"), 2, BLOCKMOD_OUTPUT_DOT);
    assert_int_equal(occurrences(dot, " -- "), 8);
    assert_contains(dot, "  2 -- 3;\n");
    assert_contains(dot, "  5 -- 5;\n");
    assert_int_equal(occurrences(dot, "block=0, fillcolor=\"#0072b2\""), 4);
    assert_int_equal(occurrences(dot, "block=1, fillcolor=\"#e69f00\""), 3);
    free(dot);
}

static void dot_shows_arrows_signs_and_sides(void **state)
{
    (void)state;
    char *dot =
        picture_of(graph_of_kind(GRAPH_KINDS - 1, 3, "1-0:-4 1-2 2-1"), 2, BLOCKMOD_OUTPUT_DOT);
    assert_memory_equal(dot, "digraph ", 8);
    assert_int_equal(occurrences(dot, " -> "), 3);
    assert_contains(dot, "  1 -> 0 [penwidth=5] [sign=-1, style=dashed,");
    assert_int_equal(occurrences(dot, "sign="), 1);
    assert_int_equal(occurrences(dot, "side=1, shape=box"), 1);
    assert_contains(dot, "under the configuration null model");
    free(dot);
}

static void the_figure_shows_arrows_and_signs(void **state)
{
    (void)state;
    char *cycle = picture_of(graph_of_kind(BLOCKMOD_GRAPH_DIRECTED, 3, "0-1 1-2 2-0"), 3,
                             BLOCKMOD_OUTPUT_SVG);
    char *camps = picture_of(graph_of_kind(BLOCKMOD_GRAPH_SIGNED, 4, "0-2 1-3 0-1:-1"), 2,
                             BLOCKMOD_OUTPUT_SVG);
    assert_contains(cycle, "#141e32\" d=\"M1 0.5h1M2 1.5h1M0 2.5h1\""); /* rows are sources */
    assert_int_equal(occurrences(cycle, "<polygon"), 3);
    assert_contains(camps, "<path stroke=\"#2166ac\" d=\"M2 0.5h1M0 2.5h1\"");
    assert_contains(camps, "blue, negative weight");
    assert_int_equal(occurrences(camps, "<polygon"), 0);
    free(cycle);
    free(camps);
}

static void the_figure_shows_the_levels(void **state)
{
    (void)state;
    blockmod_graph *graph = graph_of(8, "0-1 2-3 4-5 6-7");
    blockmod_result *result = layered_result(graph, (uint32_t[]){1, 2, 4}, 3, 1);
    char *svg = written(graph, result, BLOCKMOD_OUTPUT_SVG);
    assert_contains(svg, "\">0:  1 block, Q = 0.0000<");
    assert_contains(svg, "\"bold\">1:  2 blocks, Q = 1.0000<");
    assert_contains(svg, "\">2:  4 blocks, Q = 1.5000<");
    /* A strip is 720 wide, and a gap takes 1.5 from each block. */
    assert_int_equal(occurrences(svg, "width=\"358.5\""), 2);
    assert_int_equal(occurrences(svg, "width=\"178.5\""), 4);
    free(svg);
    blockmod_result_free(result);
    blockmod_graph_free(graph);
}

static void isolated_nodes_are_counted_and_not_drawn(void **state)
{
    (void)state;
    char *svg = picture_of(graph_of(12, TWO_TRIANGLES), 2, BLOCKMOD_OUTPUT_SVG);
    assert_contains(svg, "12 nodes (6 isolated, not drawn)");
    assert_contains(svg, ">2, 0, 4<");
    assert_null(strstr(svg, ">11<"));
    free(svg);
}

/* Block 0 is nodes 0 and 2, and 2 has the higher degree; so the order is 2, 0, 1, 3. */
static void the_adjacency_matrix_is_ordered_by_block_and_degree(void **state)
{
    (void)state;
    char *svg = picture_of(graph_of(4, "0-1 1-2 2-3"), 2, BLOCKMOD_OUTPUT_SVG);
    assert_contains(svg, "d=\"M2 0.5h2M2 1.5h1M0 2.5h2M0 3.5h1\"");
    free(svg);
}

static void the_figure_stays_small_and_finite(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(3, 0);
    blockmod_graph *graphs[] = {
        random_graph(&random, 20000, 60000, true),
        random_graph(&random, 600, 9000, false),
        graph_of(6, TWO_TRIANGLES),
        graph_of(1, "0-0"),
        graph_of(4, "0-1:1e300 1-2:1e-300"),
        graph_of(3, "0-1:5e-324 1-2:1e-323"),
        random_graph_of_kind(&random, GRAPH_KINDS - 1, 600, 9000, true),
        graph_of_kind(BLOCKMOD_GRAPH_SIGNED, 2, "0-1:-1"),
    };
    const uint32_t blocks[] = {8, 300, 1, 1, 4, 2, 300, 1};
    for (size_t i = 0; i < COUNT_OF(graphs); i++) {
        char *svg = picture_of(graphs[i], blocks[i], BLOCKMOD_OUTPUT_SVG);
        assert_in_range(strlen(svg), 1000, 600000);
        assert_int_equal(occurrences(svg, "nan") + occurrences(svg, "inf"), 0);
        assert_contains(svg, "</svg>\n");
        free(svg);
    }
}

static void blocks_are_placed_apart_and_inside_their_box(void **state)
{
    (void)state;
    bm_random random = bm_random_stream(4, 0);
    for (uint32_t count = 1; count <= BM_MAX_PLACED; count += 7) {
        bm_layout layout = {.count = count, .spacing = 27};
        for (uint32_t link = 0; link < count; link++) {
            const uint32_t a = bm_random_below(&random, count);
            const uint32_t b = bm_random_below(&random, count);
            layout.linked[a][b] = layout.linked[b][a] = true;
        }
        bm_lay_out(&layout, (bm_box){0, 0, 360, 280});
        for (uint32_t a = 0; a < count; a++) {
            const bm_point at = layout.places[a];
            assert_near(at.x, 180, 180.001);
            assert_near(at.y, 140, 140.001);
            for (uint32_t b = 0; b < a; b++) {
                assert_true(hypot(at.x - layout.places[b].x, at.y - layout.places[b].y) > 25);
            }
        }
    }
}

static void labels_round_to_significant_digits(void **state)
{
    (void)state;
    assert_string_equal(bm_rounded(0.1 + 0.2, 9).text, "0.3");
    assert_string_equal(bm_rounded(-0.99996, 3).text, "-1");
    assert_string_equal(bm_rounded(1234567, 2).text, "1200000");
    assert_string_equal(bm_rounded(1.26e-200, 2).text, "1.3e-200");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(names_stay_text),
        cmocka_unit_test(dot_has_each_edge_once_and_a_colour_for_each_block),
        cmocka_unit_test(dot_shows_arrows_signs_and_sides),
        cmocka_unit_test(the_figure_shows_arrows_and_signs),
        cmocka_unit_test(the_figure_shows_the_levels),
        cmocka_unit_test(isolated_nodes_are_counted_and_not_drawn),
        cmocka_unit_test(the_adjacency_matrix_is_ordered_by_block_and_degree),
        cmocka_unit_test(the_figure_stays_small_and_finite),
        cmocka_unit_test(blocks_are_placed_apart_and_inside_their_box),
        cmocka_unit_test(labels_round_to_significant_digits),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
