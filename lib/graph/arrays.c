/* Graphs from a caller's arrays of edges, or from compressed rows. */
#include "graph/checks.h"

#include <inttypes.h>

static blockmod_status check_assembly(const bm_assembly *assembly)
{
    BM_TRY(bm_check_node_count(assembly->node_count));
    BM_TRY(bm_check_graph_kind(assembly->kind));
    if ((assembly->sides != NULL) != ((assembly->kind & BLOCKMOD_GRAPH_TWO_MODE) != 0)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "give both sides and BLOCKMOD_GRAPH_TWO_MODE, or neither");
    }
    for (uint32_t node = 0; assembly->sides != NULL && node < assembly->node_count; node++) {
        BM_TRY(bm_check_side(node, assembly->sides[node]));
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_graph_from_edges_of_kind(uint32_t kind, uint32_t node_count,
                                                  const uint8_t *sides, uint64_t edge_count,
                                                  const uint32_t *sources, const uint32_t *targets,
                                                  const double *weights, blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    if (edge_count > 0) {
        BM_REQUIRE(sources);
        BM_REQUIRE(targets);
    }
    const bm_assembly assembly = {node_count, kind, sides, BM_REPEATS_SUM, 1};
    BM_TRY(check_assembly(&assembly));
    bm_arcs arcs = {0};
    blockmod_status status = bm_arcs_reserve(&arcs, edge_count);
    for (uint64_t i = 0; i < edge_count && status == BLOCKMOD_OK; i++) {
        const double weight = weights != NULL ? weights[i] : 1;
        status = bm_add_checked_arc(&assembly, (bm_arc){sources[i], targets[i]}, weight, &arcs);
    }
    if (status != BLOCKMOD_OK) {
        bm_arcs_clear(&arcs);
        return status;
    }
    return bm_graph_assemble_and_clear(&assembly, &arcs, graph);
}

blockmod_status blockmod_graph_from_edges(uint32_t node_count, uint64_t edge_count,
                                          const uint32_t *sources, const uint32_t *targets,
                                          const double *weights, blockmod_graph **graph)
{
    return blockmod_graph_from_edges_of_kind(0, node_count, NULL, edge_count, sources, targets,
                                             weights, graph);
}

static blockmod_status check_offsets(uint32_t node_count, const uint64_t *offsets)
{
    for (uint32_t node = 0; node < node_count; node++) {
        if (offsets[node] > offsets[node + 1]) {
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                           "offsets must not decrease, but do after node %" PRIu32, node);
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status add_rows(const bm_assembly *assembly, const uint64_t *offsets,
                                const uint32_t *neighbours, const double *weights, bm_arcs *arcs)
{
    BM_TRY(bm_arcs_reserve(arcs, offsets[assembly->node_count] - offsets[0]));
    for (uint32_t node = 0; node < assembly->node_count; node++) {
        for (uint64_t at = offsets[node]; at < offsets[node + 1]; at++) {
            const double weight = weights != NULL ? weights[at] : 1;
            BM_TRY(bm_add_checked_arc(assembly, (bm_arc){node, neighbours[at]}, weight, arcs));
        }
    }
    return BLOCKMOD_OK;
}

blockmod_status blockmod_graph_from_csr_of_kind(uint32_t kind, uint32_t node_count,
                                                const uint8_t *sides, const uint64_t *offsets,
                                                const uint32_t *neighbours, const double *weights,
                                                blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    BM_REQUIRE(offsets);
    const bm_assembly assembly = {node_count, kind, sides, BM_REPEATS_SUM_UNLESS_MIRRORED, 1};
    BM_TRY(check_assembly(&assembly));
    BM_TRY(check_offsets(node_count, offsets));
    bm_arcs arcs = {0};
    if (offsets[node_count] == offsets[0]) {
        return bm_graph_assemble(&assembly, &arcs, graph);
    }
    BM_REQUIRE(neighbours);
    const blockmod_status status = add_rows(&assembly, offsets, neighbours, weights, &arcs);
    if (status != BLOCKMOD_OK) {
        bm_arcs_clear(&arcs);
        return status;
    }
    return bm_graph_assemble_and_clear(&assembly, &arcs, graph);
}

blockmod_status blockmod_graph_from_csr(uint32_t node_count, const uint64_t *offsets,
                                        const uint32_t *neighbours, const double *weights,
                                        blockmod_graph **graph)
{
    return blockmod_graph_from_csr_of_kind(0, node_count, NULL, offsets, neighbours, weights,
                                           graph);
}
