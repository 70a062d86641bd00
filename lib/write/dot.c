/* The network coloured by block, for Graphviz. Nodes go by their numbers, and names are only ever
 * labels, so that no name can be mistaken for syntax or for another node. */
#include "write/formats.h"

#include "write/colour.h"
#include "write/escape.h"

#include <math.h>

enum { MAX_NAMED_NODES = 150, MAX_LABEL_LENGTH = 200 };

static const char named_style[] =
    "  graph [layout=neato, overlap=prism, overlap_scaling=-2, sep=\"+4\", "
    "outputorder=edgesfirst];\n"
    "  node [style=filled, color=white, fontname=\"Helvetica\", fontsize=11, margin=\"0.04,0.02\", "
    "width=0.36, height=0.36];\n"
    "  edge [color=\"#00000050\"];\n";

/* Points show no label. The size keeps a bitmap of the drawing within reason. */
static const char dotted_style[] =
    "  graph [layout=sfdp, size=\"12,12\", outputorder=edgesfirst];\n"
    "  node [shape=point, penwidth=0, width=0.08];\n"
    "  edge [color=\"#00000018\"];\n";

static void put_node(bm_sink *sink, const blockmod_graph *graph, uint32_t node, uint32_t block)
{
    const bm_colour colour = bm_block_colour(block);
    bm_name_space space;
    bm_putf(sink, "  %u [label=\"", node);
    bm_put_display_text(sink, bm_node_name(graph, node, &space), BM_MARKUP_DOT, MAX_LABEL_LENGTH);
    bm_putf(sink, "\", block=%u, fillcolor=\"#%06x\", fontcolor=\"#%06x\"];\n", block, colour,
            bm_text_colour_on(colour));
}

/* `heaviest` is 0 in a graph without weights. */
static void put_edge(bm_sink *sink, uint32_t source, uint32_t target, double weight,
                     double heaviest)
{
    bm_put(sink, "  ");
    bm_put_count(sink, source);
    bm_put(sink, " -- ");
    bm_put_count(sink, target);
    if (heaviest > 0) {
        bm_put(sink, " [penwidth=");
        bm_put_number(sink, round(5 + 45 * sqrt(fmin(weight / heaviest, 1))) / 10);
        bm_put_char(sink, ']');
    }
    bm_put(sink, ";\n");
}

static double heaviest_weight(const blockmod_graph *graph)
{
    const uint64_t count = graph->weights != NULL ? graph->offsets[graph->node_count] : 0;
    double heaviest = 0;
    for (uint64_t place = 0; place < count; place++) {
        heaviest = fmax(heaviest, graph->weights[place]);
    }
    return heaviest;
}

void bm_write_dot(bm_sink *sink, const blockmod_graph *graph, const blockmod_result *result)
{
    const double heaviest = heaviest_weight(graph);
    bm_put(sink, "graph blocks {\n");
    bm_put(sink, graph->node_count <= MAX_NAMED_NODES ? named_style : dotted_style);
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        put_node(sink, graph, node, result->labels[node]);
    }
    for (uint32_t node = 0; node < graph->node_count && sink->error == 0; node++) {
        if (bm_graph_loop(graph, node) > 0) {
            put_edge(sink, node, node, bm_graph_loop(graph, node), heaviest);
        }
        for (uint64_t place = graph->offsets[node]; place < graph->offsets[node + 1]; place++) {
            if (graph->neighbours[place] > node) {
                put_edge(sink, node, graph->neighbours[place], bm_graph_weight(graph, place),
                         heaviest);
            }
        }
    }
    bm_put(sink, "}\n");
}
