#include "read/format/declared.h"

#include "base/memory.h"

static const char *const side_attributes[BM_SIDE_ATTRIBUTES] = {"bipartite", "type"};

blockmod_status bm_mention_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node)
{
    const uint32_t count = bm_nodes_count(&draft->nodes, BM_FIRST_SIDE);
    if (id.length == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "a node needs an id, and an edge a source and a target");
    }
    BM_TRY(bm_nodes_add(&draft->nodes, BM_FIRST_SIDE, id, node));
    if (*node < count) {
        return BLOCKMOD_OK;
    }
    bm_declaration *nodes =
        bm_reserve(declared->nodes, &declared->capacity, count + 1, sizeof *nodes);
    if (nodes == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    declared->nodes = nodes;
    nodes[*node] = declared->defaults;
    nodes[*node].line = draft->scanner->line;
    return BLOCKMOD_OK;
}

blockmod_status bm_declare_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node)
{
    BM_TRY(bm_mention_node(draft, declared, id, node));
    if (declared->nodes[*node].line == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "two nodes have the id \"%.*s\"", BM_SHOW(id));
    }
    declared->nodes[*node].line = 0;
    return BLOCKMOD_OK;
}

blockmod_status bm_name_node(bm_draft *draft, uint32_t node, bm_span name)
{
    const bm_span id = bm_span_of(bm_names_get(draft->nodes.sides[BM_FIRST_SIDE].ids, node));
    return bm_nodes_label(&draft->nodes, BM_FIRST_SIDE, node,
                          bm_span_equals(bm_trim(id), name) ? id : name);
}

bool bm_is_side_attribute(bm_span name)
{
    return bm_span_is(name, side_attributes[BM_BIPARTITE]) ||
           bm_span_is(name, side_attributes[BM_TYPE]);
}

void bm_declare_side(bm_declared *declared, uint32_t node, bm_span name, bm_span value)
{
    bm_declaration *owner = node != BLOCKMOD_NONE ? &declared->nodes[node] : &declared->defaults;
    for (size_t i = 0; i < BM_SIDE_ATTRIBUTES; i++) {
        if (bm_span_is(name, side_attributes[i])) {
            owner->sides[i] = bm_span_among(value, "0 0.0 false")  ? 1
                              : bm_span_among(value, "1 1.0 true") ? 2
                                                                   : 0;
        }
    }
}

blockmod_status bm_read_edge_tag(bm_draft *draft, bm_declared *declared, bm_xml *xml, bm_edge *edge)
{
    bm_span text;
    BM_TRY(bm_xml_attribute(xml, "source", &text));
    BM_TRY(bm_mention_node(draft, declared, text, &edge->source));
    BM_TRY(bm_xml_attribute(xml, "target", &text));
    BM_TRY(bm_mention_node(draft, declared, text, &edge->target));
    /* GraphML's schema has no weight here, but some tools write one. */
    BM_TRY(bm_xml_attribute(xml, "weight", &text));
    return text.length > 0 ? bm_draft_attribute(draft, edge, bm_span_of("weight"), bm_trim(text))
                           : BLOCKMOD_OK;
}

static blockmod_status check_declared(const bm_draft *draft, const bm_declared *declared)
{
    const bm_names *ids = draft->nodes.sides[BM_FIRST_SIDE].ids;
    for (uint32_t node = 0; node < bm_names_count(ids); node++) {
        if (declared->nodes[node].line > 0) {
            draft->scanner->line = declared->nodes[node].line;
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                           "an edge names the node \"%.60s\", which is never declared",
                           bm_names_get(ids, node));
        }
    }
    return BLOCKMOD_OK;
}

static bool all_have_sides(const bm_draft *draft, const bm_declared *declared, size_t attribute)
{
    for (uint32_t node = 0; node < bm_nodes_count(&draft->nodes, BM_FIRST_SIDE); node++) {
        if (declared->nodes[node].sides[attribute] == 0) {
            return false;
        }
    }
    return true;
}

static bool parts_all_ends(const bm_draft *draft, const bm_declared *declared, size_t attribute)
{
    for (size_t i = 0; i < draft->arcs.count; i++) {
        const bm_arc arc = draft->arcs.ends[i];
        if (declared->nodes[arc.source].sides[attribute] ==
            declared->nodes[arc.target].sides[attribute]) {
            return false;
        }
    }
    return draft->arcs.count > 0;
}

/* A "type" that leaves some edge's ends together is just a class of nodes. */
static blockmod_status place_nodes(bm_draft *draft, const bm_declared *declared)
{
    const size_t attribute = all_have_sides(draft, declared, BM_BIPARTITE) ? BM_BIPARTITE : BM_TYPE;
    if (attribute == BM_TYPE &&
        !(all_have_sides(draft, declared, BM_TYPE) && parts_all_ends(draft, declared, BM_TYPE))) {
        return BLOCKMOD_OK;
    }
    for (uint32_t node = 0; node < bm_nodes_count(&draft->nodes, BM_FIRST_SIDE); node++) {
        BM_TRY(bm_sides_place(&draft->sides, node,
                              (bm_side)(declared->nodes[node].sides[attribute] - 1)));
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_finish_declared(bm_draft *draft, const bm_declared *declared, uint64_t graphs,
                                   bool nested)
{
    bm_notes *notes = bm_draft_notes(draft);
    BM_TRY(check_declared(draft, declared));
    BM_TRY(graphs > 1 ? bm_notes_add(notes, "only the first graph was read") : BLOCKMOD_OK);
    BM_TRY(nested ? bm_notes_add(notes, "nested graphs were read as one") : BLOCKMOD_OK);
    return place_nodes(draft, declared);
}

void bm_declared_clear(bm_declared *declared)
{
    free(declared->nodes);
}
