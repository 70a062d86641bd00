#include "search/multilevel/ward.h"

#include "base/memory.h"
#include "search/multilevel/merge.h"

#include <math.h>

typedef struct {
    size_t blocks;
    float *profiles; /* a row for each block */
    float *costs;    /* of merging each pair */
    double *volumes;
    bm_label *into;
    const bool *pinned;
} dendrogram;

static void set_profiles(const dendrogram *tree, const bm_tally *tally)
{
    for (uint32_t a = 0; a < tree->blocks; a++) {
        tree->into[a] = (bm_label)a;
        tree->volumes[a] = fmax(tally->totals[a] / tally->null.normaliser, 1e-12);
    }
    for (uint32_t a = 0; a < tree->blocks; a++) {
        for (uint32_t b = 0; b < tree->blocks; b++) {
            tree->profiles[a * tree->blocks + b] =
                (float)sqrt(bm_density(tally, a, b) * tree->volumes[b]);
        }
    }
}

static void set_costs(const dendrogram *tree, size_t a)
{
    for (size_t b = 0; b < a; b++) {
        float distance = 0;
        for (size_t c = 0; c < tree->blocks; c++) {
            const float gap =
                tree->profiles[a * tree->blocks + c] - tree->profiles[b * tree->blocks + c];
            distance += gap * gap;
        }
        const double weight =
            tree->volumes[a] * tree->volumes[b] / (tree->volumes[a] + tree->volumes[b]);
        tree->costs[a * tree->blocks + b] = tree->costs[b * tree->blocks + a] =
            (float)(distance * weight);
    }
}

/* Updates the costs by the formula of Lance and Williams. */
static void join(const dendrogram *tree, size_t into, size_t from)
{
    const size_t blocks = tree->blocks;
    const double *volumes = tree->volumes;
    const double paid = tree->costs[into * blocks + from];
    for (size_t c = 0; c < blocks; c++) {
        const double sum = (volumes[into] + volumes[c]) * tree->costs[into * blocks + c] +
                           (volumes[from] + volumes[c]) * tree->costs[from * blocks + c] -
                           volumes[c] * paid;
        tree->costs[into * blocks + c] = tree->costs[c * blocks + into] =
            (float)(sum / (volumes[into] + volumes[from] + volumes[c]));
        tree->into[c] = tree->into[c] == from ? (bm_label)into : tree->into[c];
    }
    tree->volumes[into] += volumes[from];
}

static void join_cheapest(const dendrogram *tree)
{
    const size_t blocks = tree->blocks;
    size_t best = 0;
    for (size_t from = 0; from < blocks; from++) {
        for (size_t into = 0; into < blocks && tree->into[from] == from && !tree->pinned[from];
             into++) {
            const size_t cell = from * blocks + into;
            if (into != from && tree->into[into] == into &&
                (best == 0 || tree->costs[cell] < tree->costs[best])) {
                best = cell;
            }
        }
    }
    join(tree, best % blocks, best / blocks);
}

static void merge_down(bm_worker *worker, const dendrogram *tree)
{
    const uint32_t target = worker->problem->blocks;
    const double cells = (double)(tree->blocks * tree->blocks);
    bm_worker_settle(worker);
    set_profiles(tree, &worker->sheet.tally);
    for (size_t a = 0; a < tree->blocks && !bm_worker_spend(worker, cells / 2); a++) {
        set_costs(tree, a);
    }
    for (size_t left = tree->blocks; left > target && !bm_worker_spend(worker, cells); left--) {
        join_cheapest(tree);
    }
    if (!worker->stopped) {
        bm_apply_merges(worker, tree->into, target);
    }
}

blockmod_status bm_merge_by_density(bm_worker *worker)
{
    const size_t blocks = worker->sheet.tally.block_count;
    dendrogram tree = {
        .blocks = blocks, .volumes = worker->values, .pinned = worker->problem->pinned_block};
    tree.profiles = bm_alloc(blocks * blocks, sizeof *tree.profiles);
    tree.costs = bm_alloc_zeroed(blocks * blocks, sizeof *tree.costs);
    tree.into = bm_alloc(blocks, sizeof *tree.into);
    const bool allocated = tree.profiles && tree.costs && tree.into;
    if (allocated) {
        merge_down(worker, &tree);
    }
    free(tree.profiles);
    free(tree.costs);
    free(tree.into);
    return allocated ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}
