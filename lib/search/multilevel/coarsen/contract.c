#include "search/multilevel/coarsen/contract.h"

#include "base/memory.h"
#include "search/multilevel/coarsen/groups.h"

/* Contracting reads and writes at random, at this measured multiple of a sweep's cost. */
enum { CONTRACT_WORK = 3 };

typedef struct {
    const bm_level *fine;
    const uint32_t *group_of;
    bm_groups groups;
    double *links; /* to each group, where a float would stop growing at 2^24; zero between slots */
    bm_level *coarse;
} contraction;

/* Sums the members' slots in one channel into the group's. */
static void add_slot(const contraction *job, uint32_t group, uint32_t channel)
{
    const bm_level *fine = job->fine;
    bm_level *coarse = job->coarse;
    const size_t slot = bm_level_slot(coarse, group, channel);
    uint32_t *restrict linked = coarse->neighbours + coarse->offsets[slot];
    double *restrict links = job->links;
    size_t count = 0;
    double mass = 0;
    double inner = 0;
    for (uint32_t i = job->groups.starts[group]; i < job->groups.starts[group + 1]; i++) {
        const size_t member = bm_level_slot(fine, job->groups.members[i], channel);
        const uint64_t end = fine->offsets[member + 1];
        for (uint64_t at = fine->offsets[member]; at < end; at++) {
            const uint32_t other = job->group_of[fine->neighbours[at]];
            const float weight = bm_level_weight(fine, at);
            linked[count] = other;
            count += (size_t)((links[other] == 0) & (weight > 0) & (other != group));
            links[other] += weight;
        }
        mass += fine->masses[member];
        inner += fine->inners[member];
    }
    coarse->masses[slot] = (float)mass;
    coarse->inners[slot] = (float)(inner + links[group]);
    links[group] = 0;
    for (size_t i = 0; i < count; i++) {
        coarse->weights[coarse->offsets[slot] + i] = (float)links[linked[i]];
        links[linked[i]] = 0;
    }
    coarse->offsets[slot + 1] = coarse->offsets[slot] + count;
}

/* Appends one group, and returns the work that took. */
static double add_group(const contraction *job, uint32_t group)
{
    double strength = 0;
    double work = 0;
    for (uint32_t channel = 0; channel < job->fine->channels; channel++) {
        add_slot(job, group, channel);
    }
    for (uint32_t i = job->groups.starts[group]; i < job->groups.starts[group + 1]; i++) {
        const uint32_t node = job->groups.members[i];
        strength += job->fine->strengths[node];
        work += bm_visit_work(job->fine, node, node + 1);
    }
    job->coarse->strengths[group] = (float)strength;
    bm_level_measure_spread(job->coarse, group);
    return CONTRACT_WORK * (work + (double)bm_level_links(job->coarse, group, group + 1));
}

static blockmod_status allocate(const bm_level *fine, uint32_t group_count, bm_level *coarse)
{
    const uint64_t slots = (uint64_t)group_count * fine->channels;
    const uint64_t links = bm_level_links(fine, 0, fine->node_count);
    /* One spare place, which add_slot() writes before it knows whether to keep it. */
    const uint64_t room = (group_count <= links / slots ? slots * group_count : links) + 1;
    *coarse = (bm_level){.node_count = group_count,
                         .channels = fine->channels,
                         .null = fine->null,
                         .unit = fine->unit,
                         .strength_sum = fine->strength_sum,
                         .owns_offsets = true,
                         .owns_neighbours = true};
    coarse->offsets = bm_alloc_zeroed(slots + 1, sizeof *coarse->offsets);
    coarse->neighbours = bm_alloc(room, sizeof *coarse->neighbours);
    coarse->weights = bm_alloc(room, sizeof *coarse->weights);
    return coarse->offsets && coarse->neighbours && coarse->weights
               ? bm_level_allocate_nodes(coarse)
               : BLOCKMOD_ERROR_MEMORY;
}

static void add_groups(bm_worker *worker, const contraction *job)
{
    bm_level *coarse = job->coarse;
    uint32_t group = 0;
    for (; group < coarse->node_count && !worker->stopped; group++) {
        (void)bm_worker_spend(worker, add_group(job, group));
    }
    const size_t slots = bm_level_slot(coarse, coarse->node_count, 0);
    for (size_t slot = bm_level_slot(coarse, group, 0); slot < slots; slot++) {
        coarse->offsets[slot + 1] = coarse->offsets[slot];
    }
}

blockmod_status bm_contract(bm_worker *worker, const bm_level *fine, const uint32_t *group_of,
                            uint32_t group_count, bm_level *coarse)
{
    BM_TRY(allocate(fine, group_count, coarse));
    contraction job = {.fine = fine, .group_of = group_of, .coarse = coarse};
    job.links = bm_alloc_zeroed(group_count, sizeof *job.links);
    const blockmod_status status =
        job.links != NULL ? bm_groups_list(group_of, fine->node_count, group_count, &job.groups)
                          : BLOCKMOD_ERROR_MEMORY;
    if (status == BLOCKMOD_OK) {
        add_groups(worker, &job);
    }
    bm_groups_clear(&job.groups);
    free(job.links);
    return status;
}
