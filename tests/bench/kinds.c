/* What direction, signs and the other null models cost, on the same edges. */
#include "bench.h"

#include "base/random.h"

static const struct {
    const char *name;
    uint32_t kind;
    blockmod_null null;
} KINDS[] = {
    {"uniform", 0, BLOCKMOD_NULL_UNIFORM},
    {"directed", BLOCKMOD_GRAPH_DIRECTED, BLOCKMOD_NULL_CONFIGURATION},
    {"signed", BLOCKMOD_GRAPH_SIGNED, BLOCKMOD_NULL_CONFIGURATION},
    {"both", BLOCKMOD_GRAPH_DIRECTED | BLOCKMOD_GRAPH_SIGNED, BLOCKMOD_NULL_CONFIGURATION},
    {"two-mode", BLOCKMOD_GRAPH_TWO_MODE, BLOCKMOD_NULL_TWO_MODE},
};

/* Each edge gets a random direction, and a quarter get a negative sign. For two modes each node has
 * a twin on the second side, which takes the edges that end at it. */
static blockmod_graph *recast(const blockmod_graph *graph, uint32_t kind)
{
    const uint32_t nodes = blockmod_graph_node_count(graph);
    const uint32_t twins = (kind & BLOCKMOD_GRAPH_TWO_MODE) != 0 ? nodes : 0;
    bm_random random = bm_random_stream(1, 0);
    blockmod_builder *builder = NULL;
    must(blockmod_builder_new(&builder));
    must(blockmod_builder_set_kind(builder, kind));
    for (uint32_t node = 0; node < nodes + twins; node++) {
        must(blockmod_builder_add_node(builder, NULL, NULL));
        must(twins > 0 ? blockmod_builder_set_side(builder, node, node >= nodes) : BLOCKMOD_OK);
    }
    for (uint32_t node = 0; node < nodes; node++) {
        const uint32_t *neighbours = NULL;
        const uint32_t count = blockmod_graph_neighbours(graph, node, &neighbours, NULL);
        for (uint32_t i = 0; i < count && neighbours[i] < node; i++) {
            const uint32_t ends[] = {node, neighbours[i]};
            const uint32_t draw = bm_random_below(&random, 8);
            const bool is_negative = (kind & BLOCKMOD_GRAPH_SIGNED) != 0 && draw < 2;
            must(blockmod_builder_add_edge(builder, ends[draw % 2], twins + ends[1 - draw % 2],
                                           is_negative ? -1 : 1));
        }
    }
    blockmod_graph *made = NULL;
    must(blockmod_builder_finish(builder, &made));
    blockmod_builder_free(builder);
    return made;
}

static double seconds_of(const blockmod_graph *graph, blockmod_null null)
{
    double seconds[3];
    for (size_t run = 0; run < COUNT_OF(seconds); run++) {
        seconds[run] = fit(graph, (settings){.blocks = 8, .null = null}, NULL).seconds;
    }
    return median_of_three(seconds);
}

static void kinds_row(const network *net, void *state)
{
    (void)state;
    if (blockmod_graph_edge_count(net->graph) < LARGE_NETWORK) {
        return;
    }
    const double plain = seconds_of(net->graph, BLOCKMOD_NULL_CONFIGURATION);
    printf("| %s | %.3f |", net->name, plain);
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        blockmod_graph *graph = recast(net->graph, KINDS[i].kind);
        const double seconds = seconds_of(graph, KINDS[i].null);
        printf(" %.1f× |", seconds / plain);
        if (KINDS[i].kind == BLOCKMOD_GRAPH_TWO_MODE) {
            printf(" %.1f× |", seconds / seconds_of(graph, BLOCKMOD_NULL_CONFIGURATION));
        }
        blockmod_graph_free(graph);
    }
    puts("");
}

void bench_kinds(const char *folder)
{
    printf("| Network | Plain, s |");
    for (size_t i = 0; i < COUNT_OF(KINDS); i++) {
        printf(" %s |", KINDS[i].name);
    }
    puts(" two-mode, over plain with the twins |\n|---|--:|--:|--:|--:|--:|--:|--:|");
    for_each_network(folder, kinds_row, NULL);
}
