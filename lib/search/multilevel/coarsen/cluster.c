/* Louvain's local moving (Blondel et al., 2008), with strengths as masses. */
#include "search/multilevel/coarsen/cluster.h"

#include "base/memory.h"

/* A third pass costs as much again and barely changes the clusters. */
enum { PASSES = 2 };

/* A level that outgrows the cache is visited in runs of nodes that lie together. */
enum { CACHED_NODES = 4096, RUN = 8 };

/* Measured costs, in ends of links, for each link and each node. */
enum { LINK_WORK = 4, NODE_WORK = 2 * BM_NODE_WORK };

typedef struct {
    float strength;
    float link; /* from the node in hand; zero between nodes */
} cluster;

typedef struct {
    const bm_level *level;
    float rate; /* see bm_null_rate() */
    uint32_t *cluster_of;
    cluster *clusters;
    uint32_t *linked;
} clustering;

static void move_to_best_cluster(const clustering *job, uint32_t node)
{
    const bm_level *level = job->level;
    cluster *restrict clusters = job->clusters;
    uint32_t *restrict linked = job->linked;
    const uint64_t end = bm_level_begin(level, node + 1);
    size_t count = 0;
    for (uint64_t at = bm_level_begin(level, node); at < end; at++) {
        const uint32_t other = job->cluster_of[level->neighbours[at]];
        const float weight = bm_level_weight(level, at);
        linked[count] = other;
        count += (size_t)((clusters[other].link == 0) & (weight > 0));
        clusters[other].link += weight;
    }
    const float strength = level->strengths[node];
    const float pull = job->rate * strength;
    uint32_t best = job->cluster_of[node];
    clusters[best].strength -= strength;
    float best_gain = clusters[best].link - pull * clusters[best].strength;
    for (size_t i = 0; i < count; i++) {
        const float gain = clusters[linked[i]].link - pull * clusters[linked[i]].strength;
        best = gain > best_gain ? linked[i] : best;
        best_gain = gain > best_gain ? gain : best_gain;
        clusters[linked[i]].link = 0;
    }
    clusters[best].strength += strength;
    job->cluster_of[node] = best;
}

/* Steps through the runs by a large prime, which is random enough and needs no list. */
static void pass(bm_worker *worker, const clustering *job)
{
    const uint64_t prime = 2654435761U;
    const uint32_t nodes = job->level->node_count;
    const uint32_t run = nodes > CACHED_NODES ? RUN : 1;
    const uint32_t runs = (nodes + run - 1) / run;
    const uint64_t shift = bm_random_below(&worker->random, runs);
    for (uint32_t i = 0; i < runs && !worker->stopped; i++) {
        const uint32_t first = (uint32_t)((shift + i * prime) % runs) * run;
        const uint32_t end = nodes - first < run ? nodes : first + run;
        for (uint32_t node = first; node < end; node++) {
            move_to_best_cluster(job, node);
        }
        (void)bm_worker_spend(worker, LINK_WORK * (double)bm_level_links(job->level, first, end) +
                                          (double)NODE_WORK * (end - first));
    }
}

/* Numbers the clusters in the order of their first nodes. `numbers` has room for one each. */
static uint32_t renumber(uint32_t *cluster_of, uint32_t node_count, uint32_t *numbers)
{
    uint32_t count = 0;
    memset(numbers, 0xFF, node_count * sizeof *numbers);
    for (uint32_t node = 0; node < node_count; node++) {
        uint32_t *number = &numbers[cluster_of[node]];
        if (*number == BLOCKMOD_NONE) {
            *number = count++;
        }
        cluster_of[node] = *number;
    }
    return count;
}

blockmod_status bm_find_clusters(bm_worker *worker, const bm_level *level, double resolution,
                                 uint32_t *cluster_of, uint32_t *count)
{
    clustering job = {.level = level,
                      .rate = (float)bm_null_rate(resolution, level->strength_sum),
                      .cluster_of = cluster_of};
    job.clusters = bm_alloc(level->node_count, sizeof *job.clusters);
    job.linked = bm_alloc((uint64_t)level->node_count + 1, sizeof *job.linked);
    const bool allocated = job.clusters && job.linked;
    if (allocated) {
        for (uint32_t node = 0; node < level->node_count; node++) {
            cluster_of[node] = node;
            job.clusters[node] = (cluster){.strength = level->strengths[node]};
        }
        for (int done = 0; done < PASSES; done++) {
            pass(worker, &job);
        }
        *count = renumber(cluster_of, level->node_count, job.linked);
    }
    free(job.clusters);
    free(job.linked);
    return allocated ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}
