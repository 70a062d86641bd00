#include "search/evidence/numbering.h"

#include "base/memory.h"
#include "base/sort.h"

#include <string.h>

enum { KEY_BITS = 16 };

static void fill_with_none(uint32_t *values, uint32_t count)
{
    memset(values, 0xFF, count * sizeof *values);
}

static void list_by_first_nodes(bm_numbering *numbering, const uint32_t *labels,
                                uint32_t node_count, const bm_partial_labels *pins)
{
    fill_with_none(numbering->numbers, numbering->tree->block_count);
    fill_with_none(numbering->pins, numbering->tree->block_count);
    for (uint32_t node = 0; node < node_count; node++) {
        const uint32_t block = labels[node];
        if (numbering->numbers[block] == BLOCKMOD_NONE) {
            numbering->numbers[block] = numbering->count;
            numbering->order[numbering->count++] = block;
        }
        if (bm_label_in(pins, node) != BLOCKMOD_NONE) {
            numbering->pins[block] = bm_label_in(pins, node);
        }
    }
}

/* Gathers the blocks of each holder at the place of its first, and otherwise keeps their order. */
static void gather(bm_numbering *numbering, uint32_t cut, uint64_t *keys)
{
    uint32_t *first_places = numbering->numbers;
    bm_merges_cut(numbering->tree, cut, numbering->holders);
    fill_with_none(first_places, numbering->tree->block_count);
    for (uint32_t place = 0; place < numbering->count; place++) {
        const uint32_t block = numbering->order[place];
        uint32_t *first = &first_places[numbering->holders[block]];
        *first = *first != BLOCKMOD_NONE ? *first : place;
        keys[place] = ((uint64_t)*first << KEY_BITS | place) << KEY_BITS | block;
    }
    bm_sort_keys(keys, numbering->count);
    for (uint32_t place = 0; place < numbering->count; place++) {
        numbering->order[place] = (uint16_t)keys[place];
    }
}

blockmod_status bm_numbering_init(bm_numbering *numbering, const bm_merges *tree,
                                  const bm_scales *scales, const uint32_t *labels,
                                  uint32_t node_count, const bm_partial_labels *pins)
{
    const uint32_t blocks = tree->block_count;
    *numbering = (bm_numbering){.tree = tree};
    numbering->order = bm_alloc(blocks, sizeof *numbering->order);
    numbering->pins = bm_alloc(blocks, sizeof *numbering->pins);
    numbering->holders = bm_alloc(blocks, sizeof *numbering->holders);
    numbering->numbers = bm_alloc(blocks, sizeof *numbering->numbers);
    uint64_t *keys = bm_alloc(blocks, sizeof *keys);
    const bool allocated =
        numbering->order && numbering->pins && numbering->holders && numbering->numbers && keys;
    if (allocated) {
        list_by_first_nodes(numbering, labels, node_count, pins);
        for (uint32_t level = scales->count; level-- > 0;) {
            gather(numbering, scales->cuts[level], keys);
        }
    }
    free(keys);
    return allocated ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

void bm_numbering_clear(bm_numbering *numbering)
{
    free(numbering->order);
    free(numbering->pins);
    free(numbering->holders);
    free(numbering->numbers);
    *numbering = (bm_numbering){0};
}

uint32_t bm_number_cut(bm_numbering *numbering, uint32_t cut)
{
    bool is_taken[BLOCKMOD_MAX_BLOCKS + 1] = {false};
    uint32_t *numbers = numbering->numbers;
    bm_merges_cut(numbering->tree, cut, numbering->holders);
    fill_with_none(numbers, numbering->tree->block_count);
    for (uint32_t block = 0; block < numbering->tree->block_count; block++) {
        if (numbering->pins[block] != BLOCKMOD_NONE) {
            numbers[numbering->holders[block]] = numbering->pins[block];
            is_taken[numbering->pins[block]] = true;
        }
    }
    uint32_t vacant = 0;
    uint32_t end = 0;
    for (uint32_t place = 0; place < numbering->count; place++) {
        const uint32_t block = numbering->order[place];
        uint32_t *number = &numbers[numbering->holders[block]];
        while (is_taken[vacant]) {
            vacant++;
        }
        *number = *number != BLOCKMOD_NONE ? *number : vacant++;
        numbers[block] = *number;
        end = *number >= end ? *number + 1 : end;
    }
    return end;
}
