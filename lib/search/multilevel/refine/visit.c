#include "search/multilevel/refine/visit.h"

#include "ledger/mover_loops.h"

BM_INLINE uint32_t visit(bm_worker *worker, uint32_t first, uint32_t end,
                         bm_temperature temperature, bm_shape shape)
{
    bm_mover *mover = &worker->mover;
    const bm_level *level = mover->level;
    const size_t stride = shape.stride;
    const bool is_greedy = bm_is_greedy(temperature);
    bm_random random = worker->random;
    float narrow_scores[BM_NARROW_STRIDE];
    float *scores = stride <= BM_NARROW_STRIDE ? narrow_scores : worker->scores;
    uint64_t work = end - first;
    uint32_t moves = 0;
    for (uint32_t node = first; node < end; node++) {
        if ((is_greedy && !worker->awake[node]) || bm_level_is_pinned(level, node)) {
            continue;
        }
        const uint64_t cost = BM_NODE_WORK + bm_level_links(level, node, node + 1);
        bm_score_blocks(mover, shape, node, scores);
        if (is_greedy) {
            worker->awake[node] = 0;
        } else {
            bm_row_add(scores, temperature.relative * level->spreads[node] + temperature.absolute,
                       bm_noise_row(worker, &random), stride);
        }
        const float top = bm_row_max(scores, stride);
        work += cost;
        if (top > scores[mover->labels[node]] + bm_least_gain(level, node) && top > BM_BARRED) {
            bm_move_node(mover, shape, node, (bm_label)bm_row_find(scores, stride, top));
            work += mover->is_stale ? BM_NODE_WORK : 2 * cost;
            if (is_greedy) {
                bm_wake_neighbours(worker, node);
            }
            moves++;
        }
    }
    worker->random = random;
    (void)bm_worker_spend(worker, (double)work);
    return moves;
}

/* Gives the compiler each narrow stride as a constant. */
BM_INLINE uint32_t visit_by_stride(bm_worker *worker, uint32_t first, uint32_t end,
                                   bm_temperature temperature, uint32_t channels)
{
    switch (worker->mover.stride) {
    case 4:
        return visit(worker, first, end, temperature, (bm_shape){4, channels});
    case 8:
        return visit(worker, first, end, temperature, (bm_shape){8, channels});
    case 12:
        return visit(worker, first, end, temperature, (bm_shape){12, channels});
    case 16:
        return visit(worker, first, end, temperature, (bm_shape){16, channels});
    case 20:
        return visit(worker, first, end, temperature, (bm_shape){20, channels});
    case 24:
        return visit(worker, first, end, temperature, (bm_shape){24, channels});
    case 28:
        return visit(worker, first, end, temperature, (bm_shape){28, channels});
    case 32:
        return visit(worker, first, end, temperature, (bm_shape){32, channels});
    default:
        return visit(worker, first, end, temperature, (bm_shape){worker->mover.stride, channels});
    }
}

uint32_t bm_visit_nodes(bm_worker *worker, uint32_t first, uint32_t end, bm_temperature temperature)
{
    const uint32_t channels = worker->mover.level->channels;
    return channels == 1 ? visit_by_stride(worker, first, end, temperature, 1)
                         : visit_by_stride(worker, first, end, temperature, channels);
}
