#include "search/multilevel/coarsen/partners.h"

#include "base/memory.h"
#include "search/multilevel/share.h"

/* A link with this share of a node's outer weight mostly decides where the node belongs. */
static const float BINDING_SHARE = 0.25F;

/* The measured cost, in sweeps. */
enum { PARTNER_WORK = 2 };

static bool is_lighter(const bm_level *level, uint32_t node, uint32_t than)
{
    const float *strengths = level->strengths;
    return strengths[node] < strengths[than] || (strengths[node] == strengths[than] && node < than);
}

/* The lighter neighbour with the heaviest link, if that link binds. */
static uint32_t partner_of(const bm_level *level, uint32_t node)
{
    const uint64_t end = bm_level_begin(level, node + 1);
    const float outer = level->strengths[node] - bm_level_total(level, level->inners, node);
    float heaviest = BINDING_SHARE * outer;
    uint32_t partner = BLOCKMOD_NONE;
    for (uint64_t at = bm_level_begin(level, node); at < end; at++) {
        const uint32_t other = level->neighbours[at];
        if (bm_level_weight(level, at) > heaviest && is_lighter(level, other, node) &&
            !bm_level_is_pinned(level, other)) {
            heaviest = bm_level_weight(level, at);
            partner = other;
        }
    }
    return partner;
}

static void find_in_part(void *context, bm_worker *meter, uint32_t part, uint32_t member)
{
    (void)member;
    const bm_level *level = context;
    const uint32_t parts = bm_parts_for(meter, level);
    const uint32_t end = bm_part_begin(level, part + 1, parts);
    for (uint32_t node = bm_part_begin(level, part, parts); node < end; node++) {
        const bool is_stopped =
            bm_worker_spend(meter, PARTNER_WORK * bm_visit_work(level, node, node + 1));
        level->partners[node] =
            is_stopped || bm_level_is_pinned(level, node) ? BLOCKMOD_NONE : partner_of(level, node);
    }
}

blockmod_status bm_find_partners(bm_worker *worker, bm_level *level)
{
    level->partners = bm_alloc(level->node_count, sizeof *level->partners);
    if (level->partners == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    bm_share(worker, bm_parts_for(worker, level), find_in_part, level);
    return BLOCKMOD_OK;
}
