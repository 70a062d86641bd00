#include "search/multilevel/refine/visit.h"

#include "search/multilevel/refine/kernel.h"

uint32_t bm_visit_nodes(bm_worker *worker, uint32_t first, uint32_t end, bm_temperature temperature)
{
#if BM_HAS_WIDE_VECTORS
    const size_t stride = worker->mover.stride;
    /* Sixteen lanes fit neither every row nor the shortlists of wide ones. */
    if (worker->lanes == 16 && stride % 16 == 0 && stride <= BM_NARROW_STRIDE) {
        return bm_visit_nodes_avx512(worker, first, end, temperature);
    }
    if (worker->lanes >= 8) {
        return bm_visit_nodes_avx2(worker, first, end, temperature);
    }
#endif
    return bm_visit_kernel(worker, first, end, temperature);
}
