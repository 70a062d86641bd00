#include "result/roles.h"

#include "pattern/pattern.h"

#include <math.h>

/* The excess of edges in a cell that the pattern makes positive, or else 0. */
static double linked_excess(const blockmod_result *result, uint32_t first, uint32_t second)
{
    const size_t cell = (size_t)first * result->block_count + second;
    return result->pattern->values[cell] > 0 ? fmax(result->modularity_matrix[cell], 0) : 0;
}

/* Among many small blocks, a stray edge or two is already an excess. So a link must not be faint
 * beside the strongest of both its blocks. */
int32_t blockmod_result_linked(const blockmod_result *result, uint32_t first, uint32_t second)
{
    if (result == NULL || first >= result->block_count || second >= result->block_count) {
        return 0;
    }
    const double faint =
        0.1 * fmin(result->strongest_links[first], result->strongest_links[second]);
    return linked_excess(result, first, second) > faint;
}

/* The other blocks that one block links to. */
typedef struct {
    uint32_t blocks[BLOCKMOD_MAX_BLOCKS];
    uint32_t count;
    uint32_t cohesive; /* how many of them have an excess of inner edges */
} partners;

static bool is_cohesive(const blockmod_result *result, uint32_t block)
{
    return blockmod_result_linked(result, block, block);
}

static void find_partners(const blockmod_result *result, uint32_t block, partners *found)
{
    found->count = 0;
    found->cohesive = 0;
    for (uint32_t other = 0; other < result->block_count; other++) {
        if (other != block && blockmod_result_linked(result, block, other)) {
            found->blocks[found->count++] = other;
            found->cohesive += is_cohesive(result, other) ? 1 : 0;
        }
    }
}

/* Whether two partners without inner edges link to each other. */
static bool closes_triangle(const blockmod_result *result, const partners *linked)
{
    for (uint32_t i = 0; i < linked->count; i++) {
        const uint32_t first = linked->blocks[i];
        for (uint32_t j = 0; j < i && !is_cohesive(result, first); j++) {
            if (blockmod_result_linked(result, first, linked->blocks[j]) &&
                !is_cohesive(result, linked->blocks[j])) {
                return true;
            }
        }
    }
    return false;
}

static bool all_link_together(const blockmod_result *result, const partners *linked)
{
    for (uint32_t i = 0; i < linked->count; i++) {
        for (uint32_t j = 0; j < i; j++) {
            if (!blockmod_result_linked(result, linked->blocks[i], linked->blocks[j])) {
                return false;
            }
        }
    }
    return true;
}

/* The role that a block's own links suggest. */
static blockmod_role first_reading(const blockmod_result *result, uint32_t block,
                                   const partners *linked)
{
    if (is_cohesive(result, block)) {
        return BLOCKMOD_ROLE_COMMUNITY;
    }
    if (linked->count == 0) {
        return BLOCKMOD_ROLE_NONE;
    }
    if (linked->cohesive == linked->count) {
        return BLOCKMOD_ROLE_PERIPHERY;
    }
    if (linked->count == 1) {
        return BLOCKMOD_ROLE_BIPARTITE_SIDE;
    }
    if (closes_triangle(result, linked)) {
        return BLOCKMOD_ROLE_MULTIPARTITE_SIDE;
    }
    return all_link_together(result, linked) ? BLOCKMOD_ROLE_PERIPHERY : BLOCKMOD_ROLE_BRIDGE;
}

/* A periphery makes cores of its communities, and a block with one partner makes it the other side.
 */
static void promote_partners(blockmod_role *roles, uint32_t block, const partners *linked)
{
    for (uint32_t i = 0; i < linked->count; i++) {
        blockmod_role *role = &roles[linked->blocks[i]];
        if (roles[block] == BLOCKMOD_ROLE_PERIPHERY && *role == BLOCKMOD_ROLE_COMMUNITY) {
            *role = BLOCKMOD_ROLE_CORE;
        } else if (linked->count == 1 && roles[block] == BLOCKMOD_ROLE_BIPARTITE_SIDE &&
                   *role == BLOCKMOD_ROLE_BRIDGE) {
            *role = BLOCKMOD_ROLE_BIPARTITE_SIDE;
        }
    }
}

void bm_assign_roles(blockmod_result *result)
{
    partners linked;
    for (uint32_t block = 0; block < result->block_count; block++) {
        double *strongest = &result->strongest_links[block];
        for (uint32_t other = 0; other < result->block_count; other++) {
            *strongest = fmax(*strongest, linked_excess(result, block, other));
        }
    }
    for (uint32_t block = 0; block < result->block_count; block++) {
        find_partners(result, block, &linked);
        result->roles[block] = first_reading(result, block, &linked);
    }
    for (uint32_t block = 0; block < result->block_count; block++) {
        find_partners(result, block, &linked);
        promote_partners(result->roles, block, &linked);
    }
}

blockmod_role blockmod_result_role(const blockmod_result *result, uint32_t block)
{
    return result != NULL && block < result->block_count ? result->roles[block]
                                                         : BLOCKMOD_ROLE_NONE;
}

const char *blockmod_role_name(blockmod_role role)
{
    static const char *const names[] = {
        [BLOCKMOD_ROLE_NONE] = "none",
        [BLOCKMOD_ROLE_COMMUNITY] = "community",
        [BLOCKMOD_ROLE_BIPARTITE_SIDE] = "bipartite side",
        [BLOCKMOD_ROLE_MULTIPARTITE_SIDE] = "multipartite side",
        [BLOCKMOD_ROLE_CORE] = "core",
        [BLOCKMOD_ROLE_PERIPHERY] = "periphery",
        [BLOCKMOD_ROLE_BRIDGE] = "bridge",
    };
    return role >= 0 && role <= BLOCKMOD_ROLE_BRIDGE ? names[role] : NULL;
}
