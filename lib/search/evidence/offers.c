#include "search/evidence/offers.h"

#include "base/memory.h"

/* Above any true cost. Pins are kept apart longer than sides. */
static const double COST_OF_MIXING_SIDES = 1e30;
static const double COST_OF_MIXING_PINS = 1e60;

/* A merge costs `fixed`, and `rate` for each nat that it loses. */
typedef struct {
    double fixed;
    double rate;
} price;

static double amount_of(const bm_market *market, uint32_t block)
{
    const bm_block *sums = &market->model->blocks[block];
    return market->by_sharpness ? sums->mass : sums->size;
}

/* `mixed` is bm_mixing() of the two amounts. */
static price price_of(const bm_market *market, uint32_t a, uint32_t b, double mixed)
{
    const bm_block *first = &market->model->blocks[a];
    const bm_block *second = &market->model->blocks[b];
    if (first->pin != BM_NO_LABEL && second->pin != BM_NO_LABEL) {
        return (price){COST_OF_MIXING_PINS, 1};
    }
    if (first->side != second->side) {
        return (price){COST_OF_MIXING_SIDES, 1};
    }
    if (!market->by_sharpness) {
        return (price){-market->credit * (mixed + BM_BLOCK_COST), 1};
    }
    return (price){0, mixed > 0 ? sqrt(sqrt(mixed)) / mixed : 1};
}

double bm_market_cost(const bm_market *market, uint32_t a, uint32_t b, double loss)
{
    const price terms =
        price_of(market, a, b, bm_mixing(amount_of(market, a), amount_of(market, b)));
    return terms.fixed + terms.rate * loss;
}

blockmod_status bm_market_open(bm_market *market, double dearest)
{
    const bm_cells *model = market->model;
    if (market->offers == NULL) {
        market->offers = bm_alloc(model->block_count, sizeof *market->offers);
        market->own_terms = bm_alloc(model->block_count, sizeof *market->own_terms);
    }
    if (market->offers == NULL || market->own_terms == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t a = 0; a < model->block_count; a++) {
        market->offers[a] = (bm_offer){model->blocks[a].size > 0 ? dearest : HUGE_VAL, a, a};
        market->own_terms[a] = bm_x_log_x(amount_of(market, a));
    }
    return bm_profiles_list(&market->profiles, model);
}

void bm_market_clear(bm_market *market)
{
    bm_profiles_clear(&market->profiles);
    free(market->offers);
    free(market->own_terms);
}

static void consider(bm_offer *best, uint32_t partner, double cost)
{
    if (cost < best->cost) {
        best->cost = cost;
        best->partner = partner;
    }
}

static void price_pair(const bm_market *market, uint32_t a, uint32_t b)
{
    const double mixed = bm_x_log_x(amount_of(market, a) + amount_of(market, b)) -
                         market->own_terms[a] - market->own_terms[b];
    const price terms = price_of(market, a, b, mixed);
    const double to_beat = fmax(market->offers[a].cost, market->offers[b].cost);
    const double ceiling = (to_beat - terms.fixed) / terms.rate;
    const double loss = bm_profile_loss(&market->profiles, market->model, a, b, ceiling);
    consider(&market->offers[a], b, terms.fixed + terms.rate * loss);
    consider(&market->offers[b], a, terms.fixed + terms.rate * loss);
}

double bm_market_price(const bm_market *market, uint32_t block)
{
    const bm_block *blocks = market->model->blocks;
    for (uint32_t other = 0; other < block && blocks[block].size > 0; other++) {
        if (blocks[other].size > 0) {
            price_pair(market, block, other);
        }
    }
    return (double)block * (double)(1 + bm_profile_length(&market->profiles, block));
}

static int cheapest_first(const void *first, const void *second)
{
    const bm_offer *a = first;
    const bm_offer *b = second;
    if (a->cost != b->cost) {
        return a->cost < b->cost ? -1 : 1;
    }
    return (a->block > b->block) - (a->block < b->block);
}

void bm_market_sort(const bm_market *market)
{
    qsort(market->offers, market->model->block_count, sizeof *market->offers, cheapest_first);
}
