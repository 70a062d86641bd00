#include "read/format/declared.h"

#include "base/memory.h"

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
    uint64_t *lines = bm_reserve(declared->lines, &declared->capacity, count + 1, sizeof *lines);
    if (lines == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    declared->lines = lines;
    lines[*node] = draft->scanner->line;
    return BLOCKMOD_OK;
}

blockmod_status bm_declare_node(bm_draft *draft, bm_declared *declared, bm_span id, uint32_t *node)
{
    BM_TRY(bm_mention_node(draft, declared, id, node));
    if (declared->lines[*node] == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "two nodes have the id \"%.*s\"", BM_SHOW(id));
    }
    declared->lines[*node] = 0;
    return BLOCKMOD_OK;
}

blockmod_status bm_check_declared(const bm_draft *draft, const bm_declared *declared)
{
    const bm_names *ids = draft->nodes.sides[BM_FIRST_SIDE].ids;
    for (uint32_t node = 0; node < bm_names_count(ids); node++) {
        if (declared->lines[node] > 0) {
            draft->scanner->line = declared->lines[node];
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                           "an edge names the node \"%.60s\", which is never declared",
                           bm_names_get(ids, node));
        }
    }
    return BLOCKMOD_OK;
}
