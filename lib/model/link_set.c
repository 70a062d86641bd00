#include "model/link_set.h"

#include "base/memory.h"
#include "base/random.h"

/* Keeps the probes of an absent key to fewer than two. */
enum { SLOTS_PER_LINK = 3 };

blockmod_status bm_link_set_init(bm_link_set *set, size_t count, bool is_directed, bool indexed)
{
    uint64_t slots = 4;
    while (slots < SLOTS_PER_LINK * (uint64_t)count) {
        slots *= 2;
    }
    *set = (bm_link_set){.keys = bm_alloc_zeroed(slots, sizeof *set->keys),
                         .indices = indexed ? bm_alloc(slots, sizeof *set->indices) : NULL,
                         .mask = (size_t)slots - 1,
                         .is_directed = is_directed};
    return set->keys == NULL || (indexed && set->indices == NULL) ? BLOCKMOD_ERROR_MEMORY
                                                                  : BLOCKMOD_OK;
}

void bm_link_set_clear(bm_link_set *set)
{
    free(set->keys);
    free(set->indices);
}

static uint64_t key_of(const bm_link_set *set, bm_arc link)
{
    return set->is_directed || link.source < link.target
               ? (uint64_t)link.source << 32U | link.target
               : (uint64_t)link.target << 32U | link.source;
}

static size_t home_of(const bm_link_set *set, uint64_t key)
{
    return (size_t)bm_mix(key) & set->mask;
}

/* The slot that holds the link, or the empty one where it would go. */
static size_t slot_of(const bm_link_set *set, bm_arc link)
{
    const uint64_t key = key_of(set, link);
    size_t slot = home_of(set, key);
    while (set->keys[slot] != 0 && set->keys[slot] != key) {
        slot = (slot + 1) & set->mask;
    }
    return slot;
}

bool bm_link_set_has(const bm_link_set *set, bm_arc link)
{
    return set->keys[slot_of(set, link)] != 0;
}

size_t bm_link_set_index(const bm_link_set *set, bm_arc link)
{
    return set->indices[slot_of(set, link)];
}

void bm_link_set_put(const bm_link_set *set, bm_arc link, size_t index)
{
    const size_t slot = slot_of(set, link);
    set->keys[slot] = key_of(set, link);
    if (set->indices != NULL) {
        set->indices[slot] = index;
    }
}

/* Closes the gap with any later key that probing would no longer reach. */
void bm_link_set_erase(const bm_link_set *set, bm_arc link)
{
    size_t gap = slot_of(set, link);
    for (size_t slot = (gap + 1) & set->mask; set->keys[slot] != 0; slot = (slot + 1) & set->mask) {
        if (((slot - home_of(set, set->keys[slot])) & set->mask) >= ((slot - gap) & set->mask)) {
            set->keys[gap] = set->keys[slot];
            if (set->indices != NULL) {
                set->indices[gap] = set->indices[slot];
            }
            gap = slot;
        }
    }
    set->keys[gap] = 0;
}
