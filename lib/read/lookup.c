#include "read/lookup.h"

#include "base/memory.h"
#include "read/text/decimals.h"
#include "read/text/spelling.h"

static bool opens_like_formula(bm_span name)
{
    return name.length > 0 && strchr("=+-@\t\r'", name.text[0]) != NULL;
}

bool bm_needs_guard(bm_span name)
{
    return opens_like_formula(name) && !bm_is_numeric(name);
}

static uint32_t find_exactly(const blockmod_graph *graph, bm_span name)
{
    if (graph->names != NULL) {
        return bm_names_find(graph->names, name.text, name.length);
    }
    const uint64_t node = bm_plain_number(name.text, name.length);
    return node < graph->node_count ? (uint32_t)node : BLOCKMOD_NONE;
}

static blockmod_status index_respelled(bm_lookup *lookup)
{
    const bm_names *names = lookup->graph->names;
    BM_TRY(bm_names_new(&lookup->respelled));
    for (uint32_t node = 0; names != NULL && node < bm_names_count(names); node++) {
        const bm_span name = bm_span_of(bm_names_get(names, node));
        bm_span plain;
        uint32_t number = 0;
        BM_TRY(bm_plain_spelling(bm_trim(name), &lookup->scratch, &plain));
        if (plain.length == name.length) {
            continue;
        }
        BM_TRY(bm_names_add(lookup->respelled, plain.text, plain.length, &number));
        uint32_t *nodes = bm_reserve(lookup->respelled_nodes, &lookup->respelled_capacity,
                                     number + 1, sizeof *nodes);
        if (nodes == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
        lookup->respelled_nodes = nodes;
        nodes[number] = node;
    }
    return BLOCKMOD_OK;
}

static blockmod_status find_respelled(bm_lookup *lookup, bm_span name, uint32_t *node)
{
    bm_span plain;
    BM_TRY(lookup->respelled == NULL ? index_respelled(lookup) : BLOCKMOD_OK);
    BM_TRY(bm_plain_spelling(bm_trim(name), &lookup->scratch, &plain));
    if (bm_is_numeric(name) && (bm_span_has(name, '.') || bm_span_has(name, '+'))) {
        BM_TRY(bm_loose_spelling(name, &lookup->scratch)); /* a spreadsheet's 7.0 for 7 */
        plain = bm_buffer_span(&lookup->scratch);
    }
    const uint32_t number = bm_names_find(lookup->respelled, plain.text, plain.length);
    *node = number != BLOCKMOD_NONE ? lookup->respelled_nodes[number]
                                    : find_exactly(lookup->graph, plain);
    return BLOCKMOD_OK;
}

blockmod_status bm_look_up(bm_lookup *lookup, bm_span name, bm_match *match)
{
    const bool guarded = bm_span_opens(name, '\'') && opens_like_formula(bm_span_after(name, 1));
    match->as_written = find_exactly(lookup->graph, name);
    match->unguarded =
        guarded ? find_exactly(lookup->graph, bm_span_after(name, 1)) : BLOCKMOD_NONE;
    if (match->as_written == BLOCKMOD_NONE && match->unguarded == BLOCKMOD_NONE) {
        return find_respelled(lookup, name, &match->as_written);
    }
    return BLOCKMOD_OK;
}

void bm_lookup_clear(bm_lookup *lookup)
{
    bm_names_free(lookup->respelled);
    free(lookup->respelled_nodes);
    bm_buffer_clear(&lookup->scratch);
}
