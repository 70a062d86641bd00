/* Graphs from a caller's nodes and edges, given one by one. */
#include "base/memory.h"
#include "base/text.h"
#include "graph/checks.h"
#include "graph/names.h"

#include <inttypes.h>
#include <string.h>

struct blockmod_builder {
    uint32_t node_count;
    uint32_t kind;
    bm_names *names; /* NULL unless the nodes have names */
    uint8_t *sides;  /* nodes past `side_capacity` are on side 0 */
    size_t side_capacity;
    bm_arcs arcs;
};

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
    uint8_t *sides = bm_reserve_zeroed(builder->sides, &builder->side_capacity, builder->node_count,
                                       sizeof *sides);
    if (sides == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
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
    BM_TRY(bm_check_side(node, side));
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
    return bm_add_checked_arc(&assembly, (bm_arc){source, target}, weight, &builder->arcs);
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
