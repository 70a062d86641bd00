#include "graph/graph.h"

#include "base/memory.h"
#include "graph/names.h"

#include <inttypes.h>
#include <math.h>
#include <stdbool.h>
#include <string.h>

blockmod_status bm_graph_require_edges(const blockmod_graph *graph)
{
    if (graph->degree_sum == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_NO_EDGES,
                       "the graph has no edges, so its modularity is undefined");
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_check_node_count(uint64_t node_count)
{
    if (node_count > BLOCKMOD_MAX_NODES) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "%" PRIu64 " nodes are past the limit of %" PRIu32,
                       node_count, BLOCKMOD_MAX_NODES);
    }
    return BLOCKMOD_OK;
}

void blockmod_graph_free(blockmod_graph *graph)
{
    if (graph != NULL) {
        free(graph->offsets);
        free(graph->neighbours);
        free(graph->in_starts);
        free(graph->sides);
        free(graph->weights);
        free(graph->loops);
        free(graph->degrees);
        bm_names_free(graph->names);
        bm_notes_clear(&graph->notes);
        free(graph);
    }
}

static bool has_node(const blockmod_graph *graph, uint32_t node)
{
    return graph != NULL && node < graph->node_count;
}

uint32_t blockmod_graph_node_count(const blockmod_graph *graph)
{
    return graph != NULL ? graph->node_count : 0;
}

uint64_t blockmod_graph_edge_count(const blockmod_graph *graph)
{
    return graph != NULL ? graph->edge_count : 0;
}

uint32_t blockmod_graph_self_loop_count(const blockmod_graph *graph)
{
    return graph != NULL ? graph->loop_count : 0;
}

double blockmod_graph_total_weight(const blockmod_graph *graph)
{
    return graph != NULL ? graph->degree_sum / 2 : (double)NAN;
}

double blockmod_graph_degree(const blockmod_graph *graph, uint32_t node)
{
    return has_node(graph, node) ? graph->degrees[node] : (double)NAN;
}

double blockmod_graph_self_loop(const blockmod_graph *graph, uint32_t node)
{
    return has_node(graph, node) ? bm_graph_loop(graph, node) : (double)NAN;
}

uint32_t blockmod_graph_neighbours(const blockmod_graph *graph, uint32_t node,
                                   const uint32_t **neighbours, const double **weights)
{
    const bool valid = has_node(graph, node);
    if (neighbours != NULL) {
        *neighbours = valid ? graph->neighbours + graph->offsets[node] : NULL;
    }
    if (weights != NULL) {
        *weights = valid && graph->weights != NULL ? graph->weights + graph->offsets[node] : NULL;
    }
    return valid ? (uint32_t)(graph->offsets[node + 1] - graph->offsets[node]) : 0;
}

const char *blockmod_graph_name(const blockmod_graph *graph, uint32_t node)
{
    return has_node(graph, node) && graph->names != NULL ? bm_names_get(graph->names, node) : NULL;
}

uint32_t blockmod_graph_find(const blockmod_graph *graph, const char *name)
{
    if (graph == NULL || name == NULL) {
        return BLOCKMOD_NONE;
    }
    if (graph->names != NULL) {
        return bm_names_find(graph->names, name, strlen(name));
    }
    const uint64_t node = bm_plain_number(name, strlen(name));
    return node < graph->node_count ? (uint32_t)node : BLOCKMOD_NONE;
}

const char *blockmod_graph_note(const blockmod_graph *graph, uint32_t index)
{
    return graph != NULL ? bm_notes_get(&graph->notes, index) : NULL;
}
