/* Finds the two camps among eight made-up clans, from their alliances (+1) and feuds (-1). */
#include <blockmod/blockmod.h>

#include <stdio.h>

enum { CLANS = 8, TIES = 16 };
static const uint32_t sources[TIES] = {0, 0, 3, 3, 5, 1, 1, 2, 4, 5, 0, 0, 3, 5, 6, 6};
static const uint32_t targets[TIES] = {3, 5, 5, 6, 6, 2, 4, 4, 7, 7, 1, 7, 2, 2, 1, 4};
static const double weights[TIES] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1, -1, -1, -1, -1, -1};

static void print_camps(const blockmod_result *result)
{
    for (uint32_t block = 0; block < blockmod_result_block_count(result); block++) {
        printf("%s:", blockmod_role_name(blockmod_result_role(result, block)));
        for (uint32_t clan = 0; clan < CLANS; clan++) {
            if (blockmod_result_labels(result)[clan] == block) {
                printf(" %u", clan);
            }
        }
        printf("\n");
    }
}

int main(void)
{
    blockmod_graph *graph = NULL;
    blockmod_optimiser *optimiser = NULL;
    blockmod_result *result = NULL;
    const int failed = blockmod_graph_from_edges_of_kind(BLOCKMOD_GRAPH_SIGNED, CLANS, NULL, TIES,
                                                         sources, targets, weights, &graph) ||
                       blockmod_optimiser_new(&optimiser) ||
                       blockmod_optimiser_set_blocks(optimiser, 2) ||
                       blockmod_optimiser_run(optimiser, graph, &result);
    if (failed) {
        (void)fprintf(stderr, "%s\n", blockmod_last_error());
    } else {
        print_camps(result);
    }
    blockmod_result_free(result);
    blockmod_optimiser_free(optimiser);
    blockmod_graph_free(graph);
    return failed;
}
