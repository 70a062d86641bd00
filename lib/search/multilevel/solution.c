#include "search/multilevel/solution.h"

#include "base/memory.h"
#include "ledger/alike.h"

#include <math.h>

blockmod_status bm_solution_init(bm_solution *solution, const bm_problem *problem,
                                 uint32_t node_count)
{
    *solution = (bm_solution){.node_count = node_count, .merit = -INFINITY};
    BM_TRY(bm_tally_init(&solution->tally, problem->blocks, &(bm_null){.layers = 1, .ends = 1}));
    solution->labels = bm_alloc_zeroed(node_count, sizeof *solution->labels);
    return solution->labels != NULL ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

void bm_solution_clear(bm_solution *solution)
{
    bm_tally_clear(&solution->tally);
    free(solution->labels);
    *solution = (bm_solution){0};
}

static void copy_sums(bm_tally *to, const bm_tally *from)
{
    const size_t blocks = from->block_count;
    memcpy(to->sigma, from->sigma, blocks * blocks * sizeof *to->sigma);
    memcpy(to->totals, from->totals, blocks * sizeof *to->totals);
}

/* Where fewer blocks give the same Q, the fewer must win. */
static double surcharge_for_blocks(bm_worker *worker)
{
    const size_t blocks = worker->problem->blocks;
    if (worker->pattern != NULL) {
        return 0;
    }
    bm_tally scratch = worker->sheet.tally;
    scratch.sigma = worker->values;
    scratch.totals = worker->values + blocks * blocks;
    copy_sums(&scratch, &worker->sheet.tally);
    return 1e-12 * bm_merge_alike(&scratch, (uint64_t *)(scratch.totals + blocks), worker->numbers);
}

void bm_solution_keep_best(bm_solution *solution, bm_worker *worker)
{
    const bm_sheet *sheet = &worker->sheet;
    bm_worker_settle(worker);
    if (worker->miscounted || sheet->tally.block_count != worker->problem->blocks) {
        return;
    }
    worker->pattern = worker->problem->pattern;
    const double q = bm_tally_q(&sheet->tally, worker->pattern);
    const double merit = q >= solution->merit ? q - surcharge_for_blocks(worker) : q;
    if (merit >= solution->merit) {
        memcpy(solution->labels, sheet->labels, solution->node_count * sizeof *solution->labels);
        copy_sums(&solution->tally, &sheet->tally);
        solution->merit = merit;
    }
}

void bm_solution_submit(bm_solution *solution, bm_worker *worker)
{
    bm_solution_keep_best(solution, worker);
    if (solution->merit > -INFINITY) {
        bm_watch_offer(worker->watch,
                       worker->problem->q_scale * solution->merit + worker->problem->q_offset);
    }
}

void bm_solution_load(const bm_solution *solution, bm_worker *worker)
{
    bm_sheet *sheet = &worker->sheet;
    bm_sheet_resize(sheet, solution->tally.block_count);
    memcpy(sheet->labels, solution->labels, solution->node_count * sizeof *sheet->labels);
    copy_sums(&sheet->tally, &solution->tally);
    worker->pattern = worker->problem->pattern;
    worker->miscounted = false;
}
