/* Failed allocations and threads while a long edge list is read and assembled in parts. */
#include "inject.h"

#include <string.h>

enum { ROWS = 70000, NODES = 300, LONGEST_ROW = 16 };

static blockmod_status read_on_threads(const void *text, double *digest)
{
    blockmod_reader *reader = NULL;
    blockmod_graph *graph = NULL;
    blockmod_status status = blockmod_reader_new(&reader);
    if (status == BLOCKMOD_OK) {
        (void)blockmod_reader_set_threads(reader, 2);
        status = blockmod_graph_read_memory(text, strlen(text), NULL, reader, &graph);
    }
    for (uint32_t node = 0; node < blockmod_graph_node_count(graph); node++) {
        *digest += node * blockmod_graph_degree(graph, node);
    }
    blockmod_graph_free(graph);
    blockmod_reader_free(reader);
    return status;
}

static void a_long_list_survives(void **state)
{
    (void)state;
    static char text[ROWS * LONGEST_ROW];
    bm_random random = bm_random_stream(1, 0);
    char *end = text;
    for (uint32_t row = 0; row < ROWS; row++) {
        /* New nodes and quotes turn up to the end. */
        const uint32_t source = bm_random_below(&random, 10 + row / (ROWS / NODES));
        const char *quote = row % 20000 == 19999 ? "\"" : "";
        end += snprintf(end, LONGEST_ROW, "%s%u%s %u\n", quote, source, quote, row % 7);
    }
    fail_each_in_turn(FAIL_ALLOCATION, read_on_threads, text);
    fail_each_in_turn(FAIL_THREAD, read_on_threads, text);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_long_list_survives)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
