#include "write/capture.h"

#include "base/memory.h"
#include "result/result.h"

char *written(const blockmod_graph *graph, const blockmod_result *result, blockmod_output output)
{
    char *text = NULL;
    size_t size = 0;
    FILE *stream = open_memstream(&text, &size);
    assert_non_null(stream);
    assert_ok(result != NULL ? blockmod_result_write_stream(result, graph, output, stream)
                             : blockmod_graph_write_stream(graph, output, stream));
    assert_int_equal(fclose(stream), 0);
    return text;
}

void assert_written(const blockmod_graph *graph, const blockmod_result *result,
                    blockmod_output output, const char *expected)
{
    char *text = written(graph, result, output);
    assert_string_equal(text, expected);
    free(text);
}

blockmod_graph *path_graph(const char *const *names, size_t count)
{
    blockmod_builder *builder = NULL;
    blockmod_graph *graph = NULL;
    assert_ok(blockmod_builder_new(&builder));
    for (uint32_t node = 0; node < count; node++) {
        assert_ok(blockmod_builder_add_node(builder, names[node], NULL));
        if (node > 0) {
            assert_ok(blockmod_builder_add_edge(builder, node - 1, node, 1));
        }
    }
    assert_ok(blockmod_builder_finish(builder, &graph));
    blockmod_builder_free(builder);
    return graph;
}

/* Frees the labels. */
static blockmod_result *result_from(const blockmod_graph *graph, uint32_t *labels)
{
    blockmod_result *result = NULL;
    assert_ok(blockmod_result_from_labels(graph, blockmod_graph_node_count(graph), labels, NULL, 1,
                                          &result));
    test_free(labels);
    return result;
}

blockmod_result *striped_result(const blockmod_graph *graph, uint32_t blocks)
{
    const uint32_t node_count = blockmod_graph_node_count(graph);
    uint32_t *labels = test_calloc(node_count, sizeof *labels);
    for (uint32_t node = 0; node < node_count; node++) {
        labels[node] = node % blocks;
    }
    return result_from(graph, labels);
}

static blockmod_result *result_of_runs(const blockmod_graph *graph, uint32_t blocks)
{
    const uint32_t node_count = blockmod_graph_node_count(graph);
    uint32_t *labels = test_calloc(node_count, sizeof *labels);
    for (uint32_t node = 0; node < node_count; node++) {
        labels[node] = node * blocks / node_count;
    }
    return result_from(graph, labels);
}

blockmod_result *layered_result(const blockmod_graph *graph, const uint32_t *counts,
                                uint32_t level_count, uint32_t answer)
{
    blockmod_result *result = result_of_runs(graph, counts[answer]);
    for (; result->level_count < level_count; result->level_count++) {
        result->levels[result->level_count] = result_of_runs(graph, counts[result->level_count]);
    }
    result->confidence = bm_alloc(result->node_count, sizeof *result->confidence);
    assert_non_null(result->confidence);
    for (uint32_t node = 0; node < result->node_count; node++) {
        result->confidence[node] = 1.0 / (node + 1);
    }
    return result;
}

size_t occurrences(const char *text, const char *part)
{
    const size_t length = strlen(part);
    size_t count = 0;
    for (; *text != '\0'; text++) {
        count += strncmp(text, part, length) == 0;
    }
    return count;
}
