#include "read/sides.h"

#include "base/memory.h"

static blockmod_status make_room(bm_sides *sides, uint64_t node_count)
{
    if (node_count <= sides->capacity) {
        return BLOCKMOD_OK;
    }
    uint8_t *places =
        bm_reserve_zeroed(sides->places, &sides->capacity, node_count, sizeof *places);
    if (places == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    sides->places = places;
    return BLOCKMOD_OK;
}

blockmod_status bm_sides_place(bm_sides *sides, uint32_t node, bm_side side)
{
    const uint8_t place = (uint8_t)(side + 1);
    BM_TRY(make_room(sides, (uint64_t)node + 1));
    sides->clash |= sides->places[node] != 0 && sides->places[node] != place;
    sides->places[node] = place;
    return BLOCKMOD_OK;
}

blockmod_status bm_sides_place_ends(bm_sides *sides, bm_arc arc)
{
    BM_TRY(bm_sides_place(sides, arc.source, BM_FIRST_SIDE));
    return bm_sides_place(sides, arc.target, BM_SECOND_SIDE);
}

blockmod_status bm_sides_settle(bm_sides *sides, uint32_t node_count, const bm_arcs *arcs,
                                const uint8_t **side_of)
{
    *side_of = NULL;
    if (sides->places == NULL || sides->clash) {
        return BLOCKMOD_OK;
    }
    BM_TRY(make_room(sides, node_count));
    for (uint32_t node = 0; node < node_count; node++) {
        sides->places[node] = sides->places[node] == BM_SECOND_SIDE + 1;
    }
    for (size_t i = 0; i < arcs->count; i++) {
        if (sides->places[arcs->ends[i].source] == sides->places[arcs->ends[i].target]) {
            return BLOCKMOD_OK;
        }
    }
    *side_of = sides->places;
    return BLOCKMOD_OK;
}

void bm_sides_clear(bm_sides *sides)
{
    free(sides->places);
    *sides = (bm_sides){0};
}
