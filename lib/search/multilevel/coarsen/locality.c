#include "search/multilevel/coarsen/locality.h"

#include "base/memory.h"
#include "base/random.h"

/* Enough nodes and links to tell a share within a few percent, at a cost that no size changes. */
enum { SAMPLES = 128, MOST_FOLLOWED = 32 };

/* Clustering pays once more than a quarter of the nodes are local. */
enum { ENOUGH_LOCAL = SAMPLES / 4 };

/* With equal weights, strength / spread is the root of the number of links. Below about six links,
 * clusters shrink even a random graph. */
static const float FEW_LINKS_ROOT = 2.4F;

/* Short cycles for each link. Chance alone gives the first in planted blocks of a few thousand
 * nodes, and the second in those of a few hundred. */
static const double SOME_CYCLES = 0.5;
static const double MANY_CYCLES = 3;

static uint64_t followed_end(const bm_level *level, uint32_t node)
{
    const uint64_t most = bm_level_begin(level, node) + MOST_FOLLOWED;
    const uint64_t end = bm_level_begin(level, node + 1);
    return end < most ? end : most;
}

static uint32_t mark(uint8_t *marks, uint32_t node, uint8_t sample)
{
    const bool was_marked = marks[node] == sample;
    marks[node] = sample;
    return was_marked ? 1 : 0;
}

/* Counts the walks of one or two steps from `start` that end where another has. */
static uint32_t count_short_cycles(const bm_level *level, uint32_t start, uint8_t *marks,
                                   uint8_t sample)
{
    uint32_t cycles = 0;
    for (uint64_t at = bm_level_begin(level, start); at < followed_end(level, start); at++) {
        const uint32_t middle = level->neighbours[at];
        const uint64_t end = followed_end(level, middle);
        cycles += mark(marks, middle, sample);
        for (uint64_t next = bm_level_begin(level, middle); next < end; next++) {
            cycles +=
                level->neighbours[next] != start ? mark(marks, level->neighbours[next], sample) : 0;
        }
    }
    return cycles;
}

/* A node is local if it has few links, or more short cycles for each than `least`. */
static bool is_local(const bm_level *level, double least, uint32_t node, uint8_t *marks,
                     uint8_t sample)
{
    const uint64_t links = followed_end(level, node) - bm_level_begin(level, node);
    return level->strengths[node] < FEW_LINKS_ROOT * level->spreads[node] ||
           count_short_cycles(level, node, marks, sample) > least * (double)links;
}

static blockmod_status sample_nodes(const bm_level *level, double least, bool *has_locality)
{
    bm_random random = bm_random_stream(0, 0);
    uint8_t *marks = bm_alloc_zeroed(level->node_count, sizeof *marks);
    if (marks == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    uint32_t local = 0;
    for (unsigned sample = 1; sample <= SAMPLES; sample++) {
        const uint32_t node = bm_random_below(&random, level->node_count);
        local += is_local(level, least, node, marks, (uint8_t)sample) ? 1 : 0;
    }
    free(marks);
    *has_locality = local > ENOUGH_LOCAL;
    return BLOCKMOD_OK;
}

blockmod_status bm_has_locality(const bm_level *level, bool *has_locality)
{
    return sample_nodes(level, SOME_CYCLES, has_locality);
}

blockmod_status bm_has_strong_locality(const bm_level *level, bool *has_locality)
{
    return sample_nodes(level, MANY_CYCLES, has_locality);
}
