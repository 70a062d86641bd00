#include "search/evidence/merges.h"

#include "base/memory.h"
#include "search/evidence/losses.h"

/* Up to this many blocks, a whole tree takes some milliseconds. */
enum { FEW_BLOCKS = 64 };

/* Down to this many blocks a tree grows in batches. The merges near its top go one by one. */
enum { ORDERLY_BLOCKS = 32 };

/* A batch takes the merges that cost up to this share more than its yardstick. */
static const double BATCH_MARGIN = 0.2;

/* Above any true cost. Pins are kept apart longer than sides. */
static const double COST_OF_MIXING_SIDES = 1e30;
static const double COST_OF_MIXING_PINS = 1e60;

/* Linked blocks can split along the same noise. Each link then counts for both its ends, so the
 * first merge back loses up to twice what the labels save, and only the next one pays. */
static const double CREDIT_AHEAD = 2;

/* The measured cost of one term of a loss, in ends of links. */
enum { TERM_WORK = 12 };

typedef struct {
    double cost;
    uint32_t block;
    uint32_t partner;
} offer;

typedef struct {
    bm_worker *worker;
    bm_cells *model;
    bm_merges *merges;
    bool by_sharpness;
    double credit; /* how many times over a merge is credited with what the labels save */
    uint32_t least;
    uint32_t most;
    bm_profiles profiles;
    offer *offers;     /* each block's cheapest merge */
    uint32_t *holders; /* the block that took each in, or itself */
    double *own_terms; /* x log x of each block's mass if by sharpness, and else of its size */
} merger;

static uint32_t blocks_left(const merger *job)
{
    return job->merges->block_count - job->merges->count;
}

static bool must_stop(const merger *job, double terms)
{
    return bm_worker_spend(job->worker, TERM_WORK * terms) && job->model->block_count > FEW_BLOCKS;
}

static double mixing(double first, double second)
{
    return bm_x_log_x(first + second) - bm_x_log_x(first) - bm_x_log_x(second);
}

static double amount_of(const merger *job, uint32_t block)
{
    return job->by_sharpness ? job->model->blocks[block].mass : job->model->blocks[block].size;
}

/* A merge costs `fixed`, and `rate` for each nat that it loses. */
typedef struct {
    double fixed;
    double rate;
} price;

static price price_of(const merger *job, uint32_t a, uint32_t b)
{
    const bm_block *first = &job->model->blocks[a];
    const bm_block *second = &job->model->blocks[b];
    if (first->pin != BM_NO_LABEL && second->pin != BM_NO_LABEL) {
        return (price){COST_OF_MIXING_PINS, 1};
    }
    if (first->side != second->side) {
        return (price){COST_OF_MIXING_SIDES, 1};
    }
    const double mixed =
        bm_x_log_x(amount_of(job, a) + amount_of(job, b)) - job->own_terms[a] - job->own_terms[b];
    if (!job->by_sharpness) {
        return (price){-job->credit * (mixed + BM_BLOCK_COST), 1};
    }
    return (price){0, mixed > 0 ? sqrt(sqrt(mixed)) / mixed : 1};
}

static int cheapest_first(const void *first, const void *second)
{
    const offer *a = first;
    const offer *b = second;
    if (a->cost != b->cost) {
        return a->cost < b->cost ? -1 : 1;
    }
    return (a->block > b->block) - (a->block < b->block);
}

static void consider(offer *best, uint32_t partner, double cost)
{
    if (cost < best->cost) {
        best->cost = cost;
        best->partner = partner;
    }
}

static void consider_pair(const merger *job, uint32_t a, uint32_t b)
{
    const price terms = price_of(job, a, b);
    const double to_beat = fmax(job->offers[a].cost, job->offers[b].cost);
    const double ceiling = (to_beat - terms.fixed) / terms.rate;
    const double loss = bm_profile_loss(&job->profiles, job->model, a, b, ceiling);
    consider(&job->offers[a], b, terms.fixed + terms.rate * loss);
    consider(&job->offers[b], a, terms.fixed + terms.rate * loss);
}

/* Leaves the offers of the remaining blocks in front, cheapest first. */
static void gather_offers(merger *job)
{
    const uint32_t blocks = job->model->block_count;
    const double dearest = blocks_left(job) > job->most ? (double)INFINITY : 0;
    for (uint32_t a = 0; a < blocks; a++) {
        job->offers[a] = (offer){job->holders[a] == a ? dearest : (double)INFINITY, a, a};
    }
    for (uint32_t a = 0; a < blocks; a++) {
        for (uint32_t b = 0; b < a && job->holders[a] == a; b++) {
            if (job->holders[b] == b) {
                consider_pair(job, a, b);
            }
        }
        if (must_stop(job, (double)a * (double)(1 + bm_profile_length(&job->profiles, a)))) {
            return;
        }
    }
    qsort(job->offers, blocks, sizeof *job->offers, cheapest_first);
}

static bool are_sides(const bm_cells *model, uint32_t a, uint32_t b)
{
    const bm_cell across = bm_cell_sum(bm_cell_at(model, 0, a, b), bm_cell_at(model, 0, b, a));
    const bm_cell within = bm_cell_sum(bm_cell_at(model, 0, a, a), bm_cell_at(model, 0, b, b));
    return across.found > within.found && across.found > across.expected;
}

static void merge(merger *job, uint32_t into, uint32_t from, double loss)
{
    const bm_block *first = &job->model->blocks[into];
    const bm_block *second = &job->model->blocks[from];
    bm_merge step = {.into = into, .from = from};
    /* The null model knows the sides, so they are worth nothing. */
    if (first->side == second->side) {
        step.loss = loss;
        step.net_loss = loss - mixing(first->size, second->size) - BM_BLOCK_COST;
        step.entropy = mixing(first->mass, second->mass) / 2;
        step.joins_sides = are_sides(job->model, into, from);
    }
    job->merges->steps[job->merges->count++] = step;
    bm_cells_merge(job->model, into, from);
    job->holders[from] = into;
    job->own_terms[into] = bm_x_log_x(amount_of(job, into));
}

static uint32_t holder_of(const merger *job, uint32_t block)
{
    while (job->holders[block] != block) {
        block = job->holders[block];
    }
    return block;
}

/* The dearest merge that this pass will make while there are too many blocks. */
static double batch_limit(const merger *job)
{
    const uint32_t left = blocks_left(job);
    const double cheapest = job->offers[0].cost;
    if (job->by_sharpness) {
        return cheapest + (left > ORDERLY_BLOCKS ? BATCH_MARGIN * fabs(cheapest) : 0);
    }
    if (cheapest < 0 || left <= job->most) {
        return 0;
    }
    const uint32_t surplus = left - job->most;
    return (1 + BATCH_MARGIN) * job->offers[surplus < left / 2 ? surplus : left / 2].cost;
}

/* Earlier merges change what an offer costs, so each is priced again. */
static void take_offers(merger *job)
{
    const uint32_t offered = blocks_left(job);
    const double limit = batch_limit(job);
    for (uint32_t i = 0; i < offered && job->offers[i].cost <= limit &&
                         blocks_left(job) > job->least && !must_stop(job, offered);
         i++) {
        const uint32_t into = holder_of(job, job->offers[i].block);
        const uint32_t from = holder_of(job, job->offers[i].partner);
        if (into != from) {
            const double loss = bm_merge_loss(job->model, into, from);
            const price terms = price_of(job, into, from);
            const double cost = terms.fixed + terms.rate * loss;
            const bool is_due = cost <= limit || blocks_left(job) == offered;
            if (blocks_left(job) > job->most ? is_due : cost < 0) {
                merge(job, into, from, loss);
            }
        }
    }
}

static blockmod_status merge_in_passes(merger *job)
{
    uint32_t before = UINT32_MAX;
    while (blocks_left(job) < before && blocks_left(job) > job->least && !must_stop(job, 0)) {
        before = blocks_left(job);
        BM_TRY(bm_profiles_list(&job->profiles, job->model));
        gather_offers(job);
        take_offers(job);
    }
    return BLOCKMOD_OK;
}

/* Goes on with merges on credit, and keeps them as far as they pay in sum. */
static blockmod_status look_ahead(merger *job)
{
    bm_merges *merges = job->merges;
    uint32_t kept = merges->count;
    job->credit = CREDIT_AHEAD;
    BM_TRY(merge_in_passes(job));
    double debt = 0;
    for (uint32_t step = kept; step < merges->count; step++) {
        debt += merges->steps[step].net_loss;
        kept = debt < 0 ? step + 1 : kept;
        debt = fmax(debt, 0);
    }
    merges->count = kept;
    return BLOCKMOD_OK;
}

static blockmod_status merge_blocks(merger *job)
{
    for (uint32_t a = 0; a < job->model->block_count; a++) {
        job->holders[a] = a;
        job->own_terms[a] = bm_x_log_x(amount_of(job, a));
    }
    BM_TRY(merge_in_passes(job));
    for (uint32_t step = 0; step < job->merges->count; step++) {
        job->merges->is_forced = job->merges->is_forced || job->merges->steps[step].net_loss > 0;
    }
    return job->by_sharpness || job->merges->is_forced ? BLOCKMOD_OK : look_ahead(job);
}

static blockmod_status run(merger job)
{
    const uint32_t blocks = job.model->block_count;
    *job.merges = (bm_merges){.block_count = blocks, .steps = bm_alloc(blocks, sizeof(bm_merge))};
    job.offers = bm_alloc(blocks, sizeof *job.offers);
    job.holders = bm_alloc(blocks, sizeof *job.holders);
    job.own_terms = bm_alloc(blocks, sizeof *job.own_terms);
    const blockmod_status status = job.merges->steps && job.offers && job.holders && job.own_terms
                                       ? merge_blocks(&job)
                                       : BLOCKMOD_ERROR_MEMORY;
    bm_profiles_clear(&job.profiles);
    free(job.offers);
    free(job.holders);
    free(job.own_terms);
    return status;
}

blockmod_status bm_merge_unsupported(bm_worker *worker, bm_cells *model, uint32_t least,
                                     uint32_t most, bm_merges *merges)
{
    return run((merger){.worker = worker,
                        .model = model,
                        .merges = merges,
                        .credit = 1,
                        .least = least,
                        .most = most});
}

blockmod_status bm_merge_all(bm_worker *worker, bm_cells *model, bm_merges *merges)
{
    return run((merger){.worker = worker,
                        .model = model,
                        .merges = merges,
                        .by_sharpness = true,
                        .least = 1,
                        .most = 1});
}

void bm_merges_clear(bm_merges *merges)
{
    free(merges->steps);
    *merges = (bm_merges){0};
}

void bm_merges_cut(const bm_merges *merges, uint32_t left, uint32_t *holders)
{
    for (uint32_t block = 0; block < merges->block_count; block++) {
        holders[block] = block;
    }
    for (uint32_t step = merges->block_count - left; step-- > 0;) {
        holders[merges->steps[step].from] = holders[merges->steps[step].into];
    }
}
