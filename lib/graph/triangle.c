/* Sorting arcs by two passes of counting sort, which no order or degree can slow down. */
#include "graph/triangle.h"

#include "base/memory.h"
#include "graph/parts.h"

/* Keeps the arrays that the triangle already has. */
static blockmod_status allocate(uint32_t row_count, uint64_t size, bool weighted,
                                bm_triangle *triangle)
{
    triangle->row_count = row_count;
    triangle->offsets = bm_alloc((uint64_t)row_count + 1, sizeof *triangle->offsets);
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

typedef struct {
    const bm_arcs *arcs;
    bool directed;
    const bm_parts *parts;
    bm_triangle *upper;
} filing;

static size_t first_arc(const filing *work, uint32_t part)
{
    return (size_t)((uint64_t)work->arcs->count * part / work->parts->count);
}

static void count_arcs(void *context, uint32_t part)
{
    const filing work = *(const filing *)context;
    uint64_t *counts = bm_part_start_counting(work.parts, part, work.upper->offsets);
    const bm_arc *ends = work.arcs->ends;
    for (size_t i = first_arc(&work, part), last = first_arc(&work, part + 1); i < last; i++) {
        counts[row_of(ends[i], work.directed) + 1]++;
    }
}

static void file_arcs(void *context, uint32_t part)
{
    const filing work = *(const filing *)context;
    const bm_arcs arcs = *work.arcs;
    bm_triangle upper = bm_part_view(work.parts, part, *work.upper);
    for (size_t i = first_arc(&work, part), last = first_arc(&work, part + 1); i < last; i++) {
        if (i + BM_FAR < last) {
            bm_fetch_rows(&upper, row_of(arcs.ends[i + BM_FAR], work.directed),
                          row_of(arcs.ends[i + BM_NEAR], work.directed));
        }
        const bm_arc arc = arcs.ends[i];
        const uint32_t row = row_of(arc, work.directed);
        const uint32_t mark = !work.directed && arc.source > arc.target ? BM_DOWNWARD : 0;
        bm_append_entry(&upper, row, (arc.source ^ arc.target ^ row) | mark,
                        bm_arcs_weight(&arcs, i));
    }
}

blockmod_status bm_triangle_from_arcs(const bm_arcs *arcs, bool directed, const bm_parts *parts,
                                      bm_triangle *upper)
{
    filing work = {arcs, directed, parts, upper};
    *upper = (bm_triangle){0};
    BM_TRY(allocate(parts->row_count, arcs->count, arcs->weights != NULL, upper));
    bm_parts_run(parts, count_arcs, &work);
    bm_parts_place(parts, upper->offsets);
    bm_parts_run(parts, file_arcs, &work);
    return BLOCKMOD_OK;
}

typedef struct {
    bm_triangle from;
    bm_triangle to;
    const bm_parts *parts;
} turning;

static void count_turned(void *context, uint32_t part)
{
    const turning *work = context;
    bm_part_count_columns(work->parts, part, work->from.columns, work->to.offsets);
}

static void turn_rows(void *context, uint32_t part)
{
    const turning *work = context;
    const bm_triangle from = work->from;
    bm_triangle to = bm_part_view(work->parts, part, work->to);
    const uint64_t last = work->parts->entries[part + 1];
    for (uint32_t row = work->parts->rows[part]; row < work->parts->rows[part + 1]; row++) {
        for (uint64_t at = from.offsets[row], end = from.offsets[row + 1]; at < end; at++) {
            if (at + BM_FAR < last) {
                bm_fetch_rows(&to, from.columns[at + BM_FAR] & ~BM_DOWNWARD,
                              from.columns[at + BM_NEAR] & ~BM_DOWNWARD);
            }
            const uint32_t column = from.columns[at];
            bm_append_entry(&to, column & ~BM_DOWNWARD, row | (column & BM_DOWNWARD),
                            bm_triangle_weight(&from, at));
        }
    }
}

blockmod_status bm_triangle_transpose(bm_triangle *triangle, bm_parts *parts, bm_arcs *spent)
{
    turning work = {
        *triangle, {.columns = (uint32_t *)spent->ends, .weights = spent->weights}, parts};
    *spent = (bm_arcs){0};
    BM_TRY(allocate(triangle->row_count, triangle->offsets[triangle->row_count],
                    triangle->weights != NULL, &work.to));
    bm_parts_divide(parts, triangle->offsets);
    bm_parts_run(parts, count_turned, &work);
    bm_parts_place(parts, work.to.offsets);
    bm_parts_run(parts, turn_rows, &work);
    bm_triangle_clear(triangle);
    *triangle = work.to;
    return BLOCKMOD_OK;
}

void bm_triangle_clear(bm_triangle *triangle)
{
    free(triangle->offsets);
    free(triangle->columns);
    free(triangle->weights);
    *triangle = (bm_triangle){0};
}
