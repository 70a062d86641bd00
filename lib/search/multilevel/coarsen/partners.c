#include "search/multilevel/coarsen/partners.h"

#include "base/memory.h"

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

blockmod_status bm_find_partners(bm_worker *worker, bm_level *level)
{
    level->partners = bm_alloc(level->node_count, sizeof *level->partners);
    if (level->partners == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t node = 0; node < level->node_count; node++) {
        const bool is_stopped =
            bm_worker_spend(worker, PARTNER_WORK * bm_visit_work(level, node, node + 1));
        level->partners[node] =
            is_stopped || bm_level_is_pinned(level, node) ? BLOCKMOD_NONE : partner_of(level, node);
    }
    return BLOCKMOD_OK;
}
