#include "search/multilevel/coarsen/cluster.h"

#include "base/memory.h"
#include "search/multilevel/coarsen/clustering.h"

#include <string.h>

/* A level that outgrows the cache is visited in runs of nodes that lie together. */
enum { CACHED_NODES = 4096, RUN = 8 };

/* Measured costs, in ends of links, for each link and each node that is visited. */
enum { LINK_WORK = 4, NODE_WORK = 2 * BM_NODE_WORK };

/* Annealing ends once a pass moves no more than one node in this many. */
enum { FROZEN_ONE_IN = 64 };

/* What differs from one pass to the next. */
typedef struct {
    double temperature;
    bool wakes; /* a move wakes the neighbours that it may have unsettled */
    uint32_t moves;
} pass;

static void wake_neighbours(const bm_clustering *job, uint32_t node)
{
    const bm_level *level = job->level;
    const uint32_t joined = job->cluster_of[node];
    const uint64_t negative = bm_level_negative(level, node);
    const uint64_t end = bm_level_begin(level, node + 1);
    const uint32_t *restrict neighbours = level->neighbours;
    const uint32_t *restrict cluster_of = job->cluster_of;
    uint8_t *restrict awake = job->awake;
    for (uint64_t at = bm_level_begin(level, node); at < end; at++) {
        awake[neighbours[at]] |=
            (uint8_t)((cluster_of[neighbours[at]] != joined) | (at >= negative));
    }
}

static uint32_t open_cluster(bm_clustering *job)
{
    return job->vacated_count > 0 ? job->vacated[--job->vacated_count] : job->opened++;
}

/* Returns whether the node moved. */
BM_INLINE bool visit(bm_clustering *job, uint32_t channels, uint32_t node, double temperature)
{
    const uint32_t own = job->cluster_of[node];
    bm_add_masses(job, channels, node, own, -1);
    uint32_t best = bm_choose_cluster(job, channels, node, temperature);
    best = best != BLOCKMOD_NONE ? best : open_cluster(job);
    bm_add_masses(job, channels, node, best, 1);
    if (best == own) {
        return false;
    }
    job->cluster_of[node] = best;
    job->sizes[best]++;
    if (--job->sizes[own] == 0) {
        job->vacated[job->vacated_count++] = own;
    }
    return true;
}

/* Returns the work that it took. */
static uint64_t visit_run(bm_clustering *job, uint32_t first, uint32_t end, pass *current)
{
    const double temperature = current->temperature;
    uint64_t work = 0;
    for (uint32_t node = first; node < end; node++) {
        if (!job->awake[node] || node < job->rules.anchors ||
            (job->rules.fences != NULL && job->sizes[node] > 1)) {
            continue;
        }
        job->awake[node] = temperature > 0;
        work += NODE_WORK + LINK_WORK * bm_level_links(job->level, node, node + 1);
        const bool moved = job->channels > 1 ? visit(job, job->channels, node, temperature)
                           : temperature > 0 ? visit(job, 1, node, temperature)
                                             : visit(job, 1, node, 0);
        current->moves += moved ? 1 : 0;
        if (moved && current->wakes) {
            wake_neighbours(job, node);
        }
    }
    return work;
}

static blockmod_status make_passes(bm_clustering *job)
{
    const uint32_t nodes = job->level->node_count;
    const uint32_t run = nodes > CACHED_NODES ? RUN : 1;
    const uint32_t runs = (nodes + run - 1) / run;
    uint32_t *firsts = bm_alloc(runs, sizeof *firsts);
    if (firsts == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t i = 0; i < runs; i++) {
        firsts[i] = i * run;
    }
    bm_random_shuffle(&job->worker->random, firsts, runs);
    memset(job->awake, 1, nodes);
    for (uint32_t left = job->rules.passes; left > 0; left--) {
        pass current = {.temperature = job->rules.temperature * left / job->rules.passes,
                        .wakes = job->rules.temperature == 0 && left > 1};
        for (uint32_t i = 0; i < runs && !job->worker->stopped; i++) {
            const uint32_t end = nodes - firsts[i] < run ? nodes : firsts[i] + run;
            (void)bm_worker_spend(job->worker, (double)visit_run(job, firsts[i], end, &current));
        }
        if (current.moves <= (current.temperature > 0 ? nodes / FROZEN_ONE_IN : 0)) {
            break;
        }
    }
    free(firsts);
    return BLOCKMOD_OK;
}

static void choose_masses(bm_clustering *job)
{
    const bm_level *level = job->level;
    if (!job->rules.heeds_null) {
        job->channels = 1;
        job->masses = level->strengths;
        job->rates[0] = bm_null_rate(job->rules.resolution, level->strength_sum);
        return;
    }
    job->channels = level->channels;
    job->masses = level->masses;
    for (uint32_t channel = 0; channel < level->channels; channel++) {
        job->rates[channel] = bm_level_rate(level, job->rules.resolution, channel);
    }
}

static void sum_clusters(bm_clustering *job)
{
    for (uint32_t node = 0; node < job->level->node_count; node++) {
        job->sizes[job->cluster_of[node]]++;
        bm_add_masses(job, job->channels, node, job->cluster_of[node], 1);
    }
    for (uint32_t cluster = 0; cluster < job->opened; cluster++) {
        if (job->sizes[cluster] == 0) {
            job->vacated[job->vacated_count++] = cluster;
        }
    }
    /* Clusters that start past the cap are not held to it. */
    if (job->opened - job->vacated_count > job->rules.cap) {
        job->rules.cap = 0;
    }
}

blockmod_status bm_improve_clusters(bm_worker *worker, const bm_level *level,
                                    const bm_cluster_rules *rules, bm_clusters *clusters)
{
    const uint64_t nodes = level->node_count;
    bm_clustering job = {.worker = worker,
                         .level = level,
                         .rules = *rules,
                         .cluster_of = clusters->cluster_of,
                         .opened = clusters->count};
    choose_masses(&job);
    job.sums = bm_alloc_zeroed(nodes * (1 + job.channels), sizeof *job.sums);
    job.sizes = bm_alloc_zeroed(nodes, sizeof *job.sizes);
    job.vacated = bm_alloc(nodes, sizeof *job.vacated);
    /* A cluster is listed again if negative links cancel its positive ones and more follow. */
    job.candidates =
        bm_alloc(level->null.layers * nodes + BM_UNLINKED_TRIES + 1, sizeof *job.candidates);
    job.awake = bm_alloc(nodes, sizeof *job.awake);
    blockmod_status status = BLOCKMOD_ERROR_MEMORY;
    if (job.sums && job.sizes && job.vacated && job.candidates && job.awake) {
        sum_clusters(&job);
        status = make_passes(&job);
        clusters->count = job.opened;
        (void)bm_worker_spend(worker, 2.0 * BM_PASS_WORK * level->node_count);
    }
    free(job.sums);
    free(job.sizes);
    free(job.vacated);
    free(job.candidates);
    free(job.awake);
    BM_TRY(status);
    return bm_renumber_clusters(clusters, level->node_count);
}

blockmod_status bm_find_clusters(bm_worker *worker, const bm_level *level,
                                 const bm_cluster_rules *rules, bm_clusters *clusters)
{
    bm_separate_nodes(clusters, level->node_count);
    return bm_improve_clusters(worker, level, rules, clusters);
}

void bm_separate_nodes(bm_clusters *clusters, uint32_t node_count)
{
    for (uint32_t node = 0; node < node_count; node++) {
        clusters->cluster_of[node] = node;
    }
    clusters->count = node_count;
}

blockmod_status bm_renumber_clusters(bm_clusters *clusters, uint32_t node_count)
{
    uint32_t *numbers_plus_one = bm_alloc_zeroed(clusters->count, sizeof *numbers_plus_one);
    if (numbers_plus_one == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    clusters->count = 0;
    for (uint32_t node = 0; node < node_count; node++) {
        uint32_t *number_plus_one = &numbers_plus_one[clusters->cluster_of[node]];
        if (*number_plus_one == 0) {
            *number_plus_one = ++clusters->count;
        }
        clusters->cluster_of[node] = *number_plus_one - 1;
    }
    free(numbers_plus_one);
    return BLOCKMOD_OK;
}
