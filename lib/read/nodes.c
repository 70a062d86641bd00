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

static blockmod_status cache(bm_id_space *space, uint64_t number, uint32_t node)
{
    if (number >= space->number_limit && is_cacheable(space, number)) {
        const uint64_t limit = number + number / 2 + 256;
        uint32_t *grown = bm_resize(space->by_number, limit, sizeof *grown);
        if (grown == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
        memset(grown + space->number_limit, 0,
               (size_t)(limit - space->number_limit) * sizeof *grown);
        space->by_number = grown;
        space->number_limit = limit;
    }
    if (number < space->number_limit) {
        space->by_number[number] = node + 1;
    }
    return BLOCKMOD_OK;
}

/* Spellings that look the same are one node, which keeps the first as its name. */
static blockmod_status add_word(bm_nodes *nodes, bm_side side, bm_span id, uint32_t *node)
{
    const uint32_t count = bm_nodes_count(nodes, side);
    bm_span plain;
    BM_TRY(bm_plain_spelling(id, &nodes->scratch, &plain));
    BM_TRY(bm_names_add(nodes->sides[side].ids, plain.text, plain.length, node));
    nodes->respelled |= plain.length != id.length;
    if (plain.length != id.length && *node == count) {
        return bm_nodes_label(nodes, side, *node, id);
    }
    return BLOCKMOD_OK;
}

/* Returns BLOCKMOD_NONE unless the cache knows the node. */
static inline uint32_t cached(const bm_id_space *space, uint64_t number)
{
    return number < space->number_limit ? space->by_number[number] - 1 : BLOCKMOD_NONE;
}

static blockmod_status add_id(bm_nodes *nodes, bm_side side, const bm_id *id, uint32_t *node)
{
    bm_id_space *space = &nodes->sides[side];
    *node = cached(space, id->number);
    if (*node != BLOCKMOD_NONE) {
        return BLOCKMOD_OK;
    }
    if (id->number == UINT64_MAX) {
        return add_word(nodes, side, id->text, node);
    }
    BM_TRY(bm_names_add(space->ids, id->text.text, id->text.length, node));
    return cache(space, id->number, *node);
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

static void fetch_names(const bm_id_space *space, const bm_id *ids, const size_t *wanted,
                        size_t count)
{
    const char *texts[BM_NAME_BATCH];
    size_t lengths[BM_NAME_BATCH];
    for (size_t i = 0; i < count; i++) {
        texts[i] = ids[wanted[i]].text.text;
        lengths[i] = ids[wanted[i]].text.length;
    }
    if (count > 0) {
        bm_names_fetch(space->ids, texts, lengths, count);
    }
}

blockmod_status bm_nodes_add_batch(bm_nodes *nodes, bm_side side, const bm_id *ids, size_t count,
                                   uint32_t *found)
{
    size_t missing[BM_NAME_BATCH];
    count = find_cached(&nodes->sides[side], ids, count, found, missing);
    fetch_names(&nodes->sides[side], ids, missing, count);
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
    size_t missing[BM_NAME_BATCH];
    size_t wanted = 0;
    count = find_cached(space, ids, count, found, missing);
    for (size_t i = 0; i < count; i++) {
        missing[wanted] = missing[i];
        wanted += !is_cacheable(space, ids[missing[i]].number);
    }
    fetch_names(space, ids, missing, wanted);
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
        BM_TRY(bm_names_add(nodes->sides[side].ids, id, (size_t)length, &node));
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
