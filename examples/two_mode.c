/* Finds up to four modules of a two-mode network by Barber's modularity. Each holds both sides.
 * Usage: two_mode examples/data/southern-women.tsv */
#include <blockmod/blockmod.h>

#include <stdio.h>

static void print_modules(const blockmod_graph *graph, const blockmod_result *result)
{
    printf("Q = %f\n", blockmod_result_q(result));
    const uint8_t *sides = blockmod_graph_sides(graph);
    const uint32_t *labels = blockmod_result_labels(result);
    for (uint32_t block = 0; block < blockmod_result_block_count(result); block++) {
        printf("module %u:\n", block);
        for (uint32_t node = 0; node < blockmod_graph_node_count(graph); node++) {
            if (labels[node] == block) {
                printf("  side %d: %s\n", sides[node], blockmod_graph_name(graph, node));
            }
        }
    }
}

int main(int argc, char **argv)
{
    if (argc != 2) {
        (void)fputs("usage: two_mode FILE\n", stderr);
        return 2;
    }
    blockmod_pattern *pattern = NULL;
    blockmod_optimiser *optimiser = NULL;
    blockmod_graph *graph = NULL;
    blockmod_result *result = NULL;
    /* An edge list has sides if no name is both a source and a target. */
    const int failed = blockmod_graph_read(argv[1], NULL, &graph) ||
                       blockmod_pattern_parse("communities:4:01", &pattern) ||
                       blockmod_optimiser_new(&optimiser) ||
                       blockmod_optimiser_set_pattern(optimiser, pattern) ||
                       blockmod_optimiser_set_null(optimiser, BLOCKMOD_NULL_TWO_MODE) ||
                       blockmod_optimiser_run(optimiser, graph, &result);
    if (failed) {
        (void)fprintf(stderr, "%s\n", blockmod_last_error());
    } else {
        print_modules(graph, result);
    }
    blockmod_result_free(result);
    blockmod_graph_free(graph);
    blockmod_optimiser_free(optimiser);
    blockmod_pattern_free(pattern);
    return failed;
}
