/* Unique names for a file's nodes, from labels that may repeat and two id spaces that may clash. */
#include "base/memory.h"
#include "read/nodes.h"

#include <inttypes.h>
#include <stdio.h>

#define SECOND_SIDE_PREFIX "col:"

/* Nodes are numbered here as in the graph. */
typedef struct {
    bm_nodes *nodes;
    uint32_t first_count;
    uint32_t count;
    uint32_t *label_of; /* the label's text + 1, or 0 */
    bool prefixed;
    bm_names *wanted;
    bm_names *unique;
    uint64_t suffix; /* only ever rises, so the search for free names is linear in all */
    bm_buffer name;
} namer;

static bm_span id_of(const namer *state, uint32_t node)
{
    const bool second = node >= state->first_count;
    return bm_span_of(
        bm_names_get(state->nodes->sides[second].ids, second ? node - state->first_count : node));
}

static bm_span label_or_id(const namer *state, uint32_t node)
{
    const uint32_t label = state->label_of[node];
    return label > 0 ? bm_span_of(bm_names_get(state->nodes->label_texts, label - 1))
                     : id_of(state, node);
}

static bool holds_name(const bm_names *names, bm_span name)
{
    return bm_names_find(names, name.text, name.length) != BLOCKMOD_NONE;
}

static blockmod_status spell(namer *state, uint32_t node)
{
    const bool prefixed = state->prefixed && node >= state->first_count;
    BM_TRY(bm_buffer_set(&state->name, bm_span_of(prefixed ? SECOND_SIDE_PREFIX : "")));
    return bm_buffer_append(&state->name, label_or_id(state, node));
}

static blockmod_status add_name(const namer *state, bm_names *names)
{
    uint32_t number = 0;
    return bm_names_add(names, state->name.text, state->name.length, &number);
}

static blockmod_status collect_wanted(namer *state)
{
    BM_TRY(bm_names_new(&state->wanted));
    for (uint32_t node = 0; node < state->count; node++) {
        for (uint32_t other = node; node == state->first_count && other < state->count; other++) {
            state->prefixed |= holds_name(state->wanted, label_or_id(state, other));
        }
        BM_TRY(spell(state, node));
        BM_TRY(add_name(state, state->wanted));
    }
    return BLOCKMOD_OK;
}

/* Puts the node's id after its name or, if that is taken too, a number. */
static blockmod_status add_suffix(namer *state, uint32_t node)
{
    const size_t length = state->name.length;
    char number[24];
    for (bm_span suffix = id_of(state, node);; suffix = bm_span_of(number)) {
        state->name.length = length;
        BM_TRY(bm_buffer_append(&state->name, bm_span_of(" (")));
        BM_TRY(bm_buffer_append(&state->name, suffix));
        BM_TRY(bm_buffer_append(&state->name, bm_span_of(")")));
        const bm_span name = bm_buffer_span(&state->name);
        if (!holds_name(state->wanted, name) && !holds_name(state->unique, name)) {
            return BLOCKMOD_OK;
        }
        (void)snprintf(number, sizeof number, "%" PRIu64, ++state->suffix);
    }
}

static blockmod_status separate_repeats(namer *state, bm_notes *notes)
{
    uint32_t example = 0;
    BM_TRY(bm_names_new(&state->unique));
    for (uint32_t node = 0; node < state->count; node++) {
        BM_TRY(spell(state, node));
        if (holds_name(state->unique, bm_buffer_span(&state->name))) {
            example = node;
            BM_TRY(add_suffix(state, node));
        }
        BM_TRY(add_name(state, state->unique));
    }
    return bm_notes_add(notes, "repeated names were made unique, as in \"%.80s\": %" PRIu32,
                        bm_names_get(state->unique, example),
                        state->count - bm_names_count(state->wanted));
}

static blockmod_status take_ids(bm_nodes *nodes, bm_names **names)
{
    BM_TRY(bm_names_index(nodes->sides[BM_FIRST_SIDE].ids));
    *names = nodes->sides[BM_FIRST_SIDE].ids;
    nodes->sides[BM_FIRST_SIDE].ids = NULL;
    return BLOCKMOD_OK;
}

static blockmod_status make_names(namer *state, bm_notes *notes, bm_names **names)
{
    for (size_t i = 0; i < state->nodes->label_count; i++) {
        const bm_label label = state->nodes->labels[i];
        state->label_of[label.node + (label.side == BM_SECOND_SIDE ? state->first_count : 0)] =
            label.text + 1;
    }
    BM_TRY(collect_wanted(state));
    /* Such labels are classes, not names. */
    if (bm_names_count(state->wanted) < state->count / 2 && state->first_count == state->count) {
        BM_TRY(bm_notes_add(notes, "most labels repeat, so nodes are named by their ids"));
        return take_ids(state->nodes, names);
    }
    if (state->prefixed) {
        BM_TRY(bm_notes_add(notes, "the two modes share names, so those of the second start with "
                                   "\"" SECOND_SIDE_PREFIX "\""));
    }
    bm_names **made = &state->wanted;
    if (bm_names_count(state->wanted) < state->count) {
        BM_TRY(separate_repeats(state, notes));
        made = &state->unique;
    }
    *names = *made;
    *made = NULL;
    return BLOCKMOD_OK;
}

blockmod_status bm_nodes_take_names(bm_nodes *nodes, bm_notes *notes, bm_names **names)
{
    const uint32_t first_count = bm_nodes_count(nodes, BM_FIRST_SIDE);
    const uint32_t count = first_count + bm_nodes_count(nodes, BM_SECOND_SIDE);
    BM_TRY(bm_check_node_count(count));
    if (nodes->respelled) {
        BM_TRY(bm_notes_add(notes, "names with separate accents or no-break spaces were matched "
                                   "with their plain spellings"));
    }
    if (count == first_count && nodes->label_count == 0) {
        return take_ids(nodes, names);
    }
    namer state = {.nodes = nodes, .first_count = first_count, .count = count};
    state.label_of = bm_alloc_zeroed(count, sizeof *state.label_of);
    const blockmod_status status =
        state.label_of != NULL ? make_names(&state, notes, names) : BLOCKMOD_ERROR_MEMORY;
    free(state.label_of);
    bm_names_free(state.wanted);
    bm_names_free(state.unique);
    bm_buffer_clear(&state.name);
    return status;
}
