/* Sorting arcs by two passes of counting sort, which no order or degree can slow down. */
#include "graph/triangle.h"

#include "base/memory.h"

/* Turns row sizes, held in offsets[row + 1], into the place at which each row starts. Filling the
 * rows through offsets[row + 1]++ then leaves the finished offsets. */
static void sizes_to_cursors(uint64_t *offsets, uint32_t row_count)
{
    uint64_t total = 0;
    for (uint32_t row = 0; row < row_count; row++) {
        const uint64_t size = offsets[row + 1];
        offsets[row + 1] = total;
        total += size;
    }
}

/* Keeps the arrays that the triangle already has. */
static blockmod_status allocate(uint32_t row_count, uint64_t size, bool weighted,
                                bm_triangle *triangle)
{
    triangle->row_count = row_count;
    triangle->offsets = bm_alloc_zeroed((uint64_t)row_count + 1, sizeof *triangle->offsets);
    if (triangle->columns == NULL) {
        triangle->columns = bm_alloc(size, sizeof *triangle->columns);
    }
    if (weighted && triangle->weights == NULL) {
        triangle->weights = bm_alloc(size, sizeof *triangle->weights);
    }
    if (triangle->offsets == NULL || triangle->columns == NULL ||
        (weighted && triangle->weights == NULL)) {
        bm_triangle_clear(triangle);
        return BLOCKMOD_ERROR_MEMORY;
    }
    return BLOCKMOD_OK;
}

static uint32_t row_of(bm_arc arc, bool directed)
{
    return !directed && arc.source < arc.target ? arc.source : arc.target;
}

blockmod_status bm_triangle_from_arcs(uint32_t node_count, const bm_arcs *arcs, bool directed,
                                      bm_triangle *upper)
{
    *upper = (bm_triangle){0};
    BM_TRY(allocate(node_count, arcs->count, arcs->weights != NULL, upper));
    for (size_t i = 0; i < arcs->count; i++) {
        upper->offsets[row_of(arcs->ends[i], directed) + 1]++;
    }
    sizes_to_cursors(upper->offsets, node_count);
    for (size_t i = 0; i < arcs->count; i++) {
        if (i + BM_FAR < arcs->count) {
            bm_fetch_rows(upper, row_of(arcs->ends[i + BM_FAR], directed),
                          row_of(arcs->ends[i + BM_NEAR], directed));
        }
        const bm_arc arc = arcs->ends[i];
        const uint32_t row = row_of(arc, directed);
        const uint32_t mark = !directed && arc.source > arc.target ? BM_DOWNWARD : 0;
        bm_append_entry(upper, row, (arc.source ^ arc.target ^ row) | mark,
                        bm_arcs_weight(arcs, i));
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_triangle_transpose(bm_triangle *triangle, bm_arcs *spent)
{
    const uint64_t size = triangle->offsets[triangle->row_count];
    bm_triangle turned = {.columns = (uint32_t *)spent->ends, .weights = spent->weights};
    *spent = (bm_arcs){0};
    BM_TRY(allocate(triangle->row_count, size, triangle->weights != NULL, &turned));
    for (uint64_t at = 0; at < size; at++) {
        turned.offsets[(triangle->columns[at] & ~BM_DOWNWARD) + 1]++;
    }
    sizes_to_cursors(turned.offsets, turned.row_count);
    for (uint32_t row = 0; row < triangle->row_count; row++) {
        for (uint64_t at = triangle->offsets[row]; at < triangle->offsets[row + 1]; at++) {
            if (at + BM_FAR < size) {
                bm_fetch_rows(&turned, triangle->columns[at + BM_FAR] & ~BM_DOWNWARD,
                              triangle->columns[at + BM_NEAR] & ~BM_DOWNWARD);
            }
            const uint32_t column = triangle->columns[at];
            bm_append_entry(&turned, column & ~BM_DOWNWARD, row | (column & BM_DOWNWARD),
                            bm_triangle_weight(triangle, at));
        }
    }
    bm_triangle_clear(triangle);
    *triangle = turned;
    return BLOCKMOD_OK;
}

void bm_triangle_clear(bm_triangle *triangle)
{
    free(triangle->offsets);
    free(triangle->columns);
    free(triangle->weights);
    *triangle = (bm_triangle){0};
}
