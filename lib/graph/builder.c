/* Graphs from a caller's own edges: one by one, as arrays, or as compressed rows. */
#include "base/memory.h"
#include "base/number.h"
#include "base/text.h"
#include "graph/assemble.h"
#include "graph/names.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

struct blockmod_builder {
    uint32_t node_count;
    uint32_t kind;
    bm_names *names; /* NULL unless the nodes have names */
    uint8_t *sides;  /* nodes past `side_capacity` are on side 0 */
    size_t side_capacity;
    bm_arcs arcs;
};

static blockmod_status add_checked(const bm_assembly *assembly, bm_arc arc, double weight,
                                   bm_arcs *arcs)
{
    if (arc.source >= assembly->node_count || arc.target >= assembly->node_count) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "edge %" PRIu32 "-%" PRIu32 " has a node out of range: the graph has "
                       "%" PRIu32 " nodes, numbered from 0",
                       arc.source, arc.target, assembly->node_count);
    }
    const bool is_signed = (assembly->kind & BLOCKMOD_GRAPH_SIGNED) != 0;
    if (!bm_is_weight(is_signed ? fabs(weight) : weight)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "edge %" PRIu32 "-%" PRIu32 " has weight %s: a weight must not be "
                       "%sNaN or infinite%s",
                       arc.source, arc.target, bm_number(weight).text,
                       is_signed ? "" : "negative, ",
                       isfinite(weight) ? " (BLOCKMOD_GRAPH_SIGNED allows negative ones)" : "");
    }
    return bm_arcs_add(arcs, arc.source, arc.target, weight);
}

static blockmod_status check_side(uint32_t node, uint32_t side)
{
    if (side > 1) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "node %" PRIu32 " is on side %" PRIu32 ", but the sides are 0 and 1", node,
                       side);
    }
    return BLOCKMOD_OK;
}

static blockmod_status check_assembly(const bm_assembly *assembly)
{
    BM_TRY(bm_check_node_count(assembly->node_count));
    BM_TRY(bm_check_graph_kind(assembly->kind));
    if ((assembly->sides != NULL) != ((assembly->kind & BLOCKMOD_GRAPH_TWO_MODE) != 0)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "give both sides and BLOCKMOD_GRAPH_TWO_MODE, or neither");
    }
    for (uint32_t node = 0; assembly->sides != NULL && node < assembly->node_count; node++) {
        BM_TRY(check_side(node, assembly->sides[node]));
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
        status = add_checked(&assembly, (bm_arc){sources[i], targets[i]}, weight, &arcs);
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
            BM_TRY(add_checked(assembly, (bm_arc){node, neighbours[at]}, weight, arcs));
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

blockmod_status blockmod_builder_new(blockmod_builder **builder)
{
    BM_REQUIRE_OUTPUT(builder);
    *builder = bm_alloc_zeroed(1, sizeof **builder);
    return *builder != NULL ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

void blockmod_builder_free(blockmod_builder *builder)
{
    if (builder != NULL) {
        bm_names_free(builder->names);
        bm_arcs_clear(&builder->arcs);
        free(builder->sides);
        free(builder);
    }
}

blockmod_status blockmod_builder_set_kind(blockmod_builder *builder, uint32_t kind)
{
    BM_REQUIRE(builder);
    BM_TRY(bm_check_graph_kind(kind));
    if (builder->node_count > 0) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "set a builder's kind before adding its nodes");
    }
    builder->kind = kind;
    return BLOCKMOD_OK;
}

static blockmod_status check_name(const char *name, size_t length)
{
    if (length == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "a node's name must not be empty");
    }
    for (size_t at = 0, step = 0; at < length; at += step) {
        uint32_t code_point = 0;
        step = bm_utf8_decode(name + at, length - at, &code_point);
        if (step == 0) {
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT, "the name \"%.60s\" is not UTF-8", name);
        }
    }
    return BLOCKMOD_OK;
}

static blockmod_status add_named_node(blockmod_builder *builder, const char *name, uint32_t *node)
{
    const size_t length = strlen(name);
    BM_TRY(check_name(name, length));
    if (builder->names == NULL) {
        BM_TRY(bm_names_new(&builder->names));
    }
    const blockmod_status status = bm_names_add(builder->names, name, length, node);
    builder->node_count = bm_names_count(builder->names);
    if (builder->node_count == 0) {
        bm_names_free(builder->names);
        builder->names = NULL;
    }
    return status;
}

blockmod_status blockmod_builder_add_node(blockmod_builder *builder, const char *name,
                                          uint32_t *node)
{
    BM_REQUIRE(builder);
    if (builder->node_count > 0 && (name != NULL) != (builder->names != NULL)) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "either all of a builder's nodes have names or none has");
    }
    uint32_t number = builder->node_count;
    if (name != NULL) {
        BM_TRY(add_named_node(builder, name, &number));
    } else {
        BM_TRY(bm_check_node_count((uint64_t)number + 1));
        builder->node_count++;
    }
    if (node != NULL) {
        *node = number;
    }
    return BLOCKMOD_OK;
}

static blockmod_status reserve_sides(blockmod_builder *builder)
{
    const size_t known = builder->side_capacity;
    uint8_t *sides =
        bm_reserve(builder->sides, &builder->side_capacity, builder->node_count, sizeof *sides);
    if (sides == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    memset(sides + known, 0, builder->side_capacity - known);
    builder->sides = sides;
    return BLOCKMOD_OK;
}

blockmod_status blockmod_builder_set_side(blockmod_builder *builder, uint32_t node, uint32_t side)
{
    BM_REQUIRE(builder);
    if ((builder->kind & BLOCKMOD_GRAPH_TWO_MODE) == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "nodes have sides only if the builder's kind has BLOCKMOD_GRAPH_TWO_MODE");
    }
    if (node >= builder->node_count) {
        return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                       "node %" PRIu32 " is out of range: the builder has %" PRIu32 " nodes", node,
                       builder->node_count);
    }
    BM_TRY(check_side(node, side));
    BM_TRY(reserve_sides(builder));
    builder->sides[node] = (uint8_t)side;
    return BLOCKMOD_OK;
}

static bm_assembly assembly_of(const blockmod_builder *builder)
{
    return (bm_assembly){builder->node_count, builder->kind, builder->sides, BM_REPEATS_SUM, 1};
}

blockmod_status blockmod_builder_add_edge(blockmod_builder *builder, uint32_t source,
                                          uint32_t target, double weight)
{
    BM_REQUIRE(builder);
    const bm_assembly assembly = assembly_of(builder);
    return add_checked(&assembly, (bm_arc){source, target}, weight, &builder->arcs);
}

blockmod_status blockmod_builder_finish(blockmod_builder *builder, blockmod_graph **graph)
{
    BM_REQUIRE_OUTPUT(graph);
    BM_REQUIRE(builder);
    if ((builder->kind & BLOCKMOD_GRAPH_TWO_MODE) != 0) {
        BM_TRY(reserve_sides(builder));
    }
    const bm_assembly assembly = assembly_of(builder);
    BM_TRY(bm_graph_assemble(&assembly, &builder->arcs, graph));
    (*graph)->names = builder->names;
    bm_arcs_clear(&builder->arcs);
    free(builder->sides);
    *builder = (blockmod_builder){.kind = builder->kind};
    return BLOCKMOD_OK;
}
