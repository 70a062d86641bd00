/* Which blocks are linked, and which opposed. */
#include "pattern/pattern.h"
#include "result/roles.h"

#include <math.h>

/* Among many small blocks, a stray edge or two is already an excess. So a link must have more than
 * this share of the strongest of one of its blocks. */
static const double FAINT = 0.1;

/* The excess of weight in a cell that the pattern makes positive, or else 0. Between two blocks, a
 * mere lack of hostility is no link. */
static double linked_excess(const blockmod_result *result, uint32_t from, uint32_t to)
{
    const size_t cell = (size_t)from * result->block_count + to;
    const double excess = result->modularity_matrix[cell];
    const bool is_link = excess > 0 && result->pattern->values[cell] > 0 &&
                         (from == to || bm_result_weight(result, from, to) > 0);
    return is_link ? excess : 0;
}

static bool stands_out(const blockmod_result *result, uint32_t from, uint32_t to, double amount)
{
    return amount > 0 &&
           amount > FAINT * fmin(result->strongest_links[from], result->strongest_links[to]);
}

static bool is_cell(const blockmod_result *result, uint32_t from, uint32_t to)
{
    return result != NULL && from < result->block_count && to < result->block_count;
}

void bm_measure_links(blockmod_result *result)
{
    double *strongest = result->strongest_links;
    for (uint32_t from = 0; from < result->block_count; from++) {
        for (uint32_t to = 0; to < result->block_count; to++) {
            const double excess = linked_excess(result, from, to);
            if (excess > 0) {
                strongest[from] = excess > strongest[from] ? excess : strongest[from];
                strongest[to] = excess > strongest[to] ? excess : strongest[to];
            }
        }
    }
}

bool bm_link_matters_to(const blockmod_result *result, uint32_t block, uint32_t partner)
{
    return fmax(linked_excess(result, block, partner), linked_excess(result, partner, block)) >
           FAINT * result->strongest_links[block];
}

int32_t blockmod_result_linked(const blockmod_result *result, uint32_t first, uint32_t second)
{
    return is_cell(result, first, second) &&
           stands_out(result, first, second, linked_excess(result, first, second));
}

int32_t blockmod_result_opposed(const blockmod_result *result, uint32_t first, uint32_t second)
{
    if (!is_cell(result, first, second) || bm_result_weight(result, first, second) >= 0) {
        return 0;
    }
    const size_t cell = (size_t)first * result->block_count + second;
    return result->pattern->values[cell] <= 0 &&
           stands_out(result, first, second, -result->modularity_matrix[cell]);
}
