#include "search/evidence/merges.h"

#include "base/memory.h"
#include "search/evidence/offers.h"

/* Up to this many blocks, a whole tree takes some milliseconds. */
enum { FEW_BLOCKS = 64 };

/* Down to this many blocks a tree grows in batches. The merges near its top go one by one. */
enum { ORDERLY_BLOCKS = 32 };

/* A batch takes the merges that cost up to this share more than its yardstick. */
static const double BATCH_MARGIN = 0.2;

/* Linked blocks can split along the same noise. Each link then counts for both its ends, so the
 * first merge back loses up to twice what the labels save, and only the next one pays. */
static const double CREDIT_AHEAD = 2;

/* The measured cost of one term of a loss, in ends of links. */
enum { TERM_WORK = 12 };

typedef struct {
    bm_worker *worker;
    bm_cells *model;
    bm_merges *merges;
    uint32_t least;
    uint32_t most;
    bm_market market;
    uint32_t *holders; /* the block that took each in, or itself */
} merger;

static uint32_t blocks_left(const merger *job)
{
    return job->merges->block_count - job->merges->count;
}

static bool must_stop(const merger *job, double terms)
{
    return bm_worker_spend(job->worker, TERM_WORK * terms) && job->model->block_count > FEW_BLOCKS;
}

static blockmod_status gather_offers(merger *job)
{
    BM_TRY(bm_market_open(&job->market, blocks_left(job) > job->most ? HUGE_VAL : 0));
    for (uint32_t block = 0; block < job->model->block_count; block++) {
        if (must_stop(job, bm_market_price(&job->market, block))) {
            return BLOCKMOD_OK;
        }
    }
    bm_market_sort(&job->market);
    return BLOCKMOD_OK;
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
        step.net_loss = loss - bm_mixing(first->size, second->size) - BM_BLOCK_COST;
        step.entropy = bm_mixing(first->mass, second->mass) / 2;
        step.joins_sides = are_sides(job->model, into, from);
    }
    job->merges->steps[job->merges->count++] = step;
    bm_cells_merge(job->model, into, from);
    job->holders[from] = into;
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
    const double cheapest = job->market.offers[0].cost;
    if (job->market.by_sharpness) {
        return cheapest + (left > ORDERLY_BLOCKS ? BATCH_MARGIN * fabs(cheapest) : 0);
    }
    if (cheapest < 0 || left <= job->most) {
        return 0;
    }
    const uint32_t surplus = left - job->most;
    return (1 + BATCH_MARGIN) * job->market.offers[surplus < left / 2 ? surplus : left / 2].cost;
}

/* Earlier merges change what an offer costs, so each is priced again. */
static void take_offers(merger *job)
{
    const uint32_t offered = blocks_left(job);
    const double limit = batch_limit(job);
    for (uint32_t i = 0; i < offered && job->market.offers[i].cost <= limit &&
                         blocks_left(job) > job->least && !must_stop(job, offered);
         i++) {
        const uint32_t into = holder_of(job, job->market.offers[i].block);
        const uint32_t from = holder_of(job, job->market.offers[i].partner);
        if (into != from) {
            const double loss = bm_merge_loss(job->model, into, from);
            const double cost = bm_market_cost(&job->market, into, from, loss);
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
        BM_TRY(gather_offers(job));
        take_offers(job);
    }
    return BLOCKMOD_OK;
}

/* Goes on with merges on credit, and keeps them as far as they pay in sum. */
static blockmod_status look_ahead(merger *job)
{
    bm_merges *merges = job->merges;
    uint32_t kept = merges->count;
    job->market.credit = CREDIT_AHEAD;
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
    }
    BM_TRY(merge_in_passes(job));
    for (uint32_t step = 0; step < job->merges->count; step++) {
        job->merges->is_forced = job->merges->is_forced || job->merges->steps[step].net_loss > 0;
    }
    return job->market.by_sharpness || job->merges->is_forced ? BLOCKMOD_OK : look_ahead(job);
}

static blockmod_status run(merger job)
{
    const uint32_t blocks = job.model->block_count;
    *job.merges = (bm_merges){.block_count = blocks, .steps = bm_alloc(blocks, sizeof(bm_merge))};
    job.market.model = job.model;
    job.holders = bm_alloc(blocks, sizeof *job.holders);
    const blockmod_status status =
        job.merges->steps && job.holders ? merge_blocks(&job) : BLOCKMOD_ERROR_MEMORY;
    bm_market_clear(&job.market);
    free(job.holders);
    return status;
}

blockmod_status bm_merge_unsupported(bm_worker *worker, bm_cells *model, uint32_t least,
                                     uint32_t most, bm_merges *merges)
{
    return run((merger){.worker = worker,
                        .model = model,
                        .merges = merges,
                        .market = {.credit = 1},
                        .least = least,
                        .most = most});
}

blockmod_status bm_merge_all(bm_worker *worker, bm_cells *model, bm_merges *merges)
{
    return run((merger){.worker = worker,
                        .model = model,
                        .merges = merges,
                        .market = {.by_sharpness = true},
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
