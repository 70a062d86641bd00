/* Swaps the ends of two random edges, again and again, unless that would make a self-loop or a
 * repeat. In the long run each simple graph with these degrees is equally likely. */
#include "model/rewire.h"

#include "base/memory.h"
#include "graph/assemble.h"

enum { TRIES_PER_EDGE = 10, TRIES_PER_POLL = 1 << 15 };

/* A set of edges by linear probing. 0 is no key, since it would be a self-loop. */
typedef struct {
    uint64_t *keys;
    size_t mask;
} edge_set;

static uint64_t key_of(bm_arc edge)
{
    return edge.source < edge.target ? (uint64_t)edge.source << 32U | edge.target
                                     : (uint64_t)edge.target << 32U | edge.source;
}

static size_t home_of(const edge_set *set, uint64_t key)
{
    return (size_t)bm_mix(key) & set->mask;
}

/* The slot that holds the edge, or the empty one where it would go. */
static size_t slot_of(const edge_set *set, bm_arc edge)
{
    const uint64_t key = key_of(edge);
    size_t slot = home_of(set, key);
    while (set->keys[slot] != 0 && set->keys[slot] != key) {
        slot = (slot + 1) & set->mask;
    }
    return slot;
}

static void insert(const edge_set *set, bm_arc edge)
{
    set->keys[slot_of(set, edge)] = key_of(edge);
}

/* Closes the gap with any later key that probing would no longer reach. */
static void erase(const edge_set *set, bm_arc edge)
{
    size_t gap = slot_of(set, edge);
    for (size_t slot = (gap + 1) & set->mask; set->keys[slot] != 0; slot = (slot + 1) & set->mask) {
        if (((slot - home_of(set, set->keys[slot])) & set->mask) >= ((slot - gap) & set->mask)) {
            set->keys[gap] = set->keys[slot];
            gap = slot;
        }
    }
    set->keys[gap] = 0;
}

static bool is_new(const edge_set *set, bm_arc edge)
{
    return edge.source != edge.target && set->keys[slot_of(set, edge)] == 0;
}

static void try_swap(const edge_set *set, bm_arc *first, bm_arc *second, bool crosswise)
{
    const bm_arc new_first = {first->source, crosswise ? second->source : second->target};
    const bm_arc new_second = {crosswise ? second->target : second->source, first->target};
    if (is_new(set, new_first) && is_new(set, new_second)) {
        erase(set, *first);
        erase(set, *second);
        insert(set, *first = new_first);
        insert(set, *second = new_second);
    }
}

static blockmod_status swap_edges(const bm_arcs *edges, bm_random *random, bm_watch *watch)
{
    uint64_t slots = 4;
    while (slots < 3 * (uint64_t)edges->count) {
        slots *= 2;
    }
    const edge_set set = {bm_alloc_zeroed(slots, sizeof *set.keys), (size_t)slots - 1};
    if (set.keys == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    /* The first round fills the set, and in each later one every edge tries a swap. */
    for (int round = 0; round <= TRIES_PER_EDGE && bm_watch_stop(watch) == BM_RUNNING; round++) {
        for (size_t edge = 0; edge < edges->count; edge++) {
            if ((edge + 1) % TRIES_PER_POLL == 0 && bm_watch_poll(watch)) {
                break;
            }
            const uint64_t bits = bm_random_bits(random);
            if (round == 0) {
                insert(&set, edges->ends[edge]);
            } else {
                try_swap(&set, &edges->ends[edge], &edges->ends[(bits >> 1U) % edges->count],
                         (bits & 1U) != 0);
            }
        }
    }
    free(set.keys);
    return BLOCKMOD_OK;
}

static void shuffle_weights(const bm_arcs *edges, bm_random *random)
{
    for (size_t left = edges->count; edges->weights != NULL && left > 1; left--) {
        const size_t chosen = (size_t)(bm_random_bits(random) % left);
        const double weight = edges->weights[chosen];
        edges->weights[chosen] = edges->weights[left - 1];
        edges->weights[left - 1] = weight;
    }
}

static blockmod_status list_rewired(const blockmod_graph *graph, bm_random random, bm_watch *watch,
                                    bm_arcs *edges)
{
    BM_TRY(bm_arcs_reserve(edges, graph->edge_count + graph->loop_count));
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const uint64_t end = graph->offsets[node + 1];
        for (uint64_t at = graph->offsets[node]; at < end && graph->neighbours[at] < node; at++) {
            BM_TRY(bm_arcs_add(edges, node, graph->neighbours[at], bm_graph_weight(graph, at)));
        }
    }
    BM_TRY(swap_edges(edges, &random, watch));
    shuffle_weights(edges, &random);
    for (uint32_t node = 0; node < graph->node_count; node++) {
        BM_TRY(bm_arcs_add(edges, node, node, bm_graph_loop(graph, node)));
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_graph_rewire(const blockmod_graph *graph, bm_random random, bm_watch *watch,
                                blockmod_graph **rewired)
{
    bm_arcs edges = {0};
    blockmod_status status = list_rewired(graph, random, watch, &edges);
    if (status == BLOCKMOD_OK && bm_watch_stop(watch) == BM_RUNNING) {
        const bm_assembly assembly = {graph->node_count, graph->kind, graph->sides, BM_REPEATS_SUM};
        status = bm_graph_assemble_and_clear(&assembly, &edges, rewired);
    }
    bm_arcs_clear(&edges);
    return status;
}
