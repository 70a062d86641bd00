/* Plants three blocks that send to each other in a cycle, and finds them again. Without their
 * direction these arcs are a random graph: a pair within a block has two chances of 0.06, and any
 * other pair one of 0.11 and one of 0.01. */
#include <blockmod/blockmod.h>

#include <stdio.h>

static void print_flows(const blockmod_result *result)
{
    const uint32_t blocks = blockmod_result_block_count(result);
    for (uint32_t from = 0; from < blocks; from++) {
        for (uint32_t to = 0; to < blocks; to++) {
            if (from != to && blockmod_result_linked(result, from, to)) {
                printf("%u -> %u; ", from, to);
            }
        }
    }
    printf("%u blocks\n", blocks);
}

int main(void)
{
    const uint32_t sizes[] = {100, 100, 100};
    const double densities[] = {0.06, 0.11, 0.01,  /* from block 0 */
                                0.01, 0.06, 0.11,  /* from block 1 */
                                0.11, 0.01, 0.06}; /* from block 2 */
    blockmod_graph *graph = NULL;
    blockmod_optimiser *optimiser = NULL;
    blockmod_result *result = NULL;
    const int failed = blockmod_graph_generate_of_kind(BLOCKMOD_GRAPH_DIRECTED, 3, sizes, densities,
                                                       NULL, 1, &graph) ||
                       blockmod_optimiser_new(&optimiser) ||
                       blockmod_optimiser_run(optimiser, graph, &result);
    if (failed) {
        (void)fprintf(stderr, "%s\n", blockmod_last_error());
    } else {
        print_flows(result);
    }
    blockmod_result_free(result);
    blockmod_optimiser_free(optimiser);
    blockmod_graph_free(graph);
    return failed;
}
