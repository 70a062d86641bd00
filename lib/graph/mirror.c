/* Growing a triangle into the whole matrix where it lies, so that the two never stand side by side.
 */
#include "base/memory.h"
#include "graph/parts.h"

typedef struct {
    bm_triangle *lower;
    const bm_parts *parts;
    blockmod_graph *graph;
} mirror;

static void drop_unit_weights(bm_triangle *lower)
{
    for (uint64_t at = 0; lower->weights != NULL && at < lower->offsets[lower->row_count]; at++) {
        if (lower->weights[at] != 1) {
            return;
        }
    }
    free(lower->weights);
    lower->weights = NULL;
}

static blockmod_status make_room(bm_triangle *lower, uint64_t size)
{
    uint32_t *columns = bm_resize(lower->columns, size, sizeof *columns);
    if (columns == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    lower->columns = columns;
    if (lower->weights != NULL) {
        double *weights = bm_resize(lower->weights, size, sizeof *weights);
        if (weights == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
        lower->weights = weights;
    }
    return BLOCKMOD_OK;
}

static void count_gaps(void *context, uint32_t part)
{
    const mirror *work = context;
    bm_part_count_columns(work->parts, part, work->lower->columns, work->graph->offsets);
}

/* Moves each row to its place in the graph, with a gap after it for each part to fill. The last
 * part's counts give way to the graph's offsets, and the triangle's offsets to its cursors. */
static void spread_rows(const mirror *work)
{
    bm_triangle *lower = work->lower;
    uint64_t *offsets = work->graph->offsets;
    uint64_t place = 2 * work->graph->edge_count;
    for (uint32_t node = lower->row_count; node-- > 0;) {
        const uint64_t size = lower->offsets[node + 1] - lower->offsets[node];
        const uint64_t end = place;
        for (uint32_t part = work->parts->count; part-- > 0;) {
            place -= bm_part_cursors(work->parts, part, offsets)[node + 1];
            bm_part_cursors(work->parts, part, lower->offsets)[node + 1] = place;
        }
        offsets[node + 1] = end;
        place -= size;
        bm_move_entries(lower, place, lower->offsets[node], size);
    }
}

/* Fetches what filling will touch a few nodes on. */
BM_INLINE void fetch_gaps(const bm_triangle *rows, const uint64_t *starts, const uint64_t *ends,
                          uint32_t later, uint32_t sooner)
{
    for (uint64_t at = starts[later]; at < ends[later]; at++) {
        BM_PREFETCH(&rows->offsets[rows->columns[at] + 1]);
    }
    for (uint64_t at = starts[sooner]; at < ends[sooner]; at++) {
        bm_fetch_rows(rows, sooner, rows->columns[at]);
    }
}

/* Each node in turn joins the rows of the nodes that it lists, so what is added to a row is in
 * order. In a triangle only later nodes add to a row, so its cursor still marks its end in its
 * turn.
 */
static void fill_gaps(void *context, uint32_t part)
{
    const mirror *work = context;
    bm_triangle rows = bm_part_view(work->parts, part, *work->lower);
    const uint64_t *starts = work->graph->offsets;
    const uint64_t *ends =
        work->graph->in_starts != NULL ? work->graph->in_starts : rows.offsets + 1;
    const uint32_t last = work->parts->rows[part + 1];
    for (uint32_t node = work->parts->rows[part]; node < last; node++) {
        if (node + 4 < last) {
            fetch_gaps(&rows, starts, ends, node + 4, node + 2);
        }
        for (uint64_t at = starts[node]; at < ends[node]; at++) {
            bm_append_entry(&rows, rows.columns[at], node, bm_triangle_weight(&rows, at));
        }
    }
}

blockmod_status bm_triangle_mirror(bm_triangle *lower, bm_parts *parts, blockmod_graph *graph)
{
    mirror work = {lower, parts, graph};
    graph->edge_count = lower->offsets[lower->row_count];
    graph->offsets = bm_alloc((uint64_t)graph->node_count + 1, sizeof *graph->offsets);
    if (graph->offsets == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    drop_unit_weights(lower);
    BM_TRY(make_room(lower, 2 * graph->edge_count));
    bm_parts_divide(parts, lower->offsets);
    bm_parts_run(parts, count_gaps, &work);
    spread_rows(&work);
    if (bm_graph_is_directed(graph)) {
        graph->in_starts = bm_copy(bm_part_cursors(parts, 0, lower->offsets) + 1, graph->node_count,
                                   sizeof *graph->in_starts);
        if (graph->in_starts == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
    }
    bm_parts_run(parts, fill_gaps, &work);
    graph->neighbours = lower->columns;
    graph->weights = lower->weights;
    free(lower->offsets);
    *lower = (bm_triangle){0};
    return BLOCKMOD_OK;
}
