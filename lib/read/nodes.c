#include "read/nodes.h"

#include "base/memory.h"
#include "read/text/spelling.h"

#include <inttypes.h>
#include <stdio.h>

blockmod_status bm_nodes_start(bm_nodes *nodes)
{
    BM_TRY(bm_names_new(&nodes->sides[BM_FIRST_SIDE].ids));
    BM_TRY(bm_names_new(&nodes->sides[BM_SECOND_SIDE].ids));
    return bm_names_new(&nodes->label_texts);
}

void bm_nodes_clear(bm_nodes *nodes)
{
    for (size_t side = 0; side < 2; side++) {
        bm_names_free(nodes->sides[side].ids);
        free(nodes->sides[side].by_number);
    }
    bm_names_free(nodes->label_texts);
    free(nodes->labels);
    bm_buffer_clear(&nodes->scratch);
    *nodes = (bm_nodes){0};
}

/* The cache grows only while it stays within a few entries a node, so sparse ids cost nothing. */
static bool is_cacheable(const bm_id_space *space, uint64_t number)
{
    return number < space->number_limit || number < 16 * (uint64_t)bm_names_count(space->ids);
}

static blockmod_status widen_cache(bm_id_space *space, uint64_t number)
{
    uint32_t *grown =
        bm_reserve_zeroed(space->by_number, &space->number_limit, number + 1, sizeof *grown);
    if (grown == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    space->by_number = grown;
    return BLOCKMOD_OK;
}

/* Returns BLOCKMOD_NONE unless the cache knows the node. */
static inline uint32_t cached(const bm_id_space *space, uint64_t number)
{
    return number < space->number_limit ? space->by_number[number] - 1 : BLOCKMOD_NONE;
}

/* An id goes into the index only if the cache cannot hold it, or could not when it first came. */
static blockmod_status add_plain(bm_id_space *space, bm_id id, uint32_t *node)
{
    *node = cached(space, id.number);
    if (*node != BLOCKMOD_NONE) {
        return BLOCKMOD_OK;
    }
    if (!is_cacheable(space, id.number)) {
        return bm_names_add(space->ids, id.text.text, id.text.length, node);
    }
    BM_TRY(id.number >= space->number_limit ? widen_cache(space, id.number) : BLOCKMOD_OK);
    *node = bm_names_find(space->ids, id.text.text, id.text.length);
    if (*node == BLOCKMOD_NONE) {
        BM_TRY(bm_names_append(space->ids, id.text.text, id.text.length, node));
    }
    space->by_number[id.number] = *node + 1;
    return BLOCKMOD_OK;
}

/* Spellings that look the same are one node, which keeps the first as its name. */
static blockmod_status add_word(bm_nodes *nodes, bm_side side, bm_span id, uint32_t *node)
{
    const uint32_t count = bm_nodes_count(nodes, side);
    bm_span plain;
    BM_TRY(bm_plain_spelling(id, &nodes->scratch, &plain));
    BM_TRY(add_plain(&nodes->sides[side], bm_id_of(plain), node));
    nodes->respelled |= plain.length != id.length;
    if (plain.length != id.length && *node == count) {
        return bm_nodes_label(nodes, side, *node, id);
    }
    return BLOCKMOD_OK;
}

static blockmod_status add_id(bm_nodes *nodes, bm_side side, const bm_id *id, uint32_t *node)
{
    return id->number == UINT64_MAX ? add_word(nodes, side, id->text, node)
                                    : add_plain(&nodes->sides[side], *id, node);
}

blockmod_status bm_nodes_add(bm_nodes *nodes, bm_side side, bm_span id, uint32_t *node)
{
    const bm_id parsed = bm_id_of(id);
    return add_id(nodes, side, &parsed, node);
}

/* Gives the nodes that the cache knows. Lists the other ids in `missing`, and returns their count.
 */
static size_t find_cached(const bm_id_space *space, const bm_id *ids, size_t count, uint32_t *found,
                          size_t *missing)
{
    size_t missing_count = 0;
    for (size_t i = 0; i < count; i++) {
        found[i] = cached(space, ids[i].number);
    }
    for (size_t i = 0; i < count; i++) {
        missing[missing_count] = i;
        missing_count += found[i] == BLOCKMOD_NONE;
    }
    return missing_count;
}

/* Lists in `wanted` the missing ids that only the index can know, and fetches their entries. */
static inline size_t fetch_uncacheable(const bm_id_space *space, const bm_id *ids,
                                       const size_t *missing, size_t missing_count, size_t *wanted)
{
    const char *texts[BM_NAME_BATCH];
    size_t lengths[BM_NAME_BATCH];
    size_t count = 0;
    for (size_t i = 0; i < missing_count; i++) {
        wanted[count] = missing[i];
        texts[count] = ids[missing[i]].text.text;
        lengths[count] = ids[missing[i]].text.length;
        count += !is_cacheable(space, ids[missing[i]].number);
    }
    if (count > 0) {
        bm_names_fetch(space->ids, texts, lengths, count);
    }
    return count;
}

blockmod_status bm_nodes_add_batch(bm_nodes *nodes, bm_side side, const bm_id *ids, size_t count,
                                   uint32_t *found)
{
    size_t missing[BM_NAME_BATCH];
    size_t indexed[BM_NAME_BATCH];
    count = find_cached(&nodes->sides[side], ids, count, found, missing);
    (void)fetch_uncacheable(&nodes->sides[side], ids, missing, count, indexed);
    for (size_t i = 0; i < count; i++) {
        BM_TRY(add_id(nodes, side, &ids[missing[i]], &found[missing[i]]));
    }
    return BLOCKMOD_OK;
}

/* A number that belongs in the cache is left for adding, which puts it there. */
void bm_nodes_find_batch(const bm_nodes *nodes, bm_side side, const bm_id *ids, size_t count,
                         uint32_t *found)
{
    const bm_id_space *space = &nodes->sides[side];
    size_t missing[BM_NAME_BATCH] = {0};
    count = find_cached(space, ids, count, found, missing);
    const size_t wanted = fetch_uncacheable(space, ids, missing, count, missing);
    for (size_t i = 0; i < wanted; i++) {
        const bm_span text = ids[missing[i]].text;
        found[missing[i]] = bm_names_find(space->ids, text.text, text.length);
    }
}

blockmod_status bm_nodes_add_numbered(bm_nodes *nodes, bm_side side, uint64_t count)
{
    for (uint64_t number = 1; number <= count; number++) {
        char id[24];
        uint32_t node = 0;
        const int length = snprintf(id, sizeof id, "%" PRIu64, number);
        BM_TRY(add_plain(&nodes->sides[side], (bm_id){{id, (size_t)length}, number}, &node));
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_nodes_label(bm_nodes *nodes, bm_side side, uint32_t node, bm_span label)
{
    if (label.length == 0) {
        return BLOCKMOD_OK;
    }
    uint32_t text = 0;
    BM_TRY(bm_names_add(nodes->label_texts, label.text, label.length, &text));
    bm_label *labels =
        bm_reserve(nodes->labels, &nodes->label_capacity, nodes->label_count + 1, sizeof *labels);
    if (labels == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    nodes->labels = labels;
    labels[nodes->label_count++] = (bm_label){side, node, text};
    return BLOCKMOD_OK;
}
