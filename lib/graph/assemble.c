#include "graph/assemble.h"

#include "base/memory.h"
#include "graph/triangle.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

static void move_entries(bm_triangle *rows, uint64_t to, uint64_t from, uint64_t count)
{
    if (to != from) {
        memmove(rows->columns + to, rows->columns + from, (size_t)count * sizeof *rows->columns);
    }
    if (to != from && rows->weights != NULL) {
        memmove(rows->weights + to, rows->weights + from, (size_t)count * sizeof *rows->weights);
    }
}

/* The place after a row's diagonal entry, or where that would be. In a triangle it is the end. */
static uint64_t past_diagonal(const bm_triangle *rows, uint32_t node, uint64_t start, uint64_t end)
{
    while (end > start && rows->columns[end - 1] > node) {
        end--;
    }
    return end;
}

/* Moves the diagonal into the graph. */
static blockmod_status take_loops(bm_triangle *lower, blockmod_graph *graph)
{
    uint64_t start = 0;
    for (uint32_t node = 0; node < lower->row_count; node++) {
        const uint64_t end = lower->offsets[node + 1];
        const uint64_t past = past_diagonal(lower, node, start, end);
        const bool has_loop = past > start && lower->columns[past - 1] == node;
        if (has_loop) {
            if (graph->loops == NULL) {
                graph->loops = bm_alloc_zeroed(graph->node_count, sizeof *graph->loops);
            }
            if (graph->loops == NULL) {
                return BLOCKMOD_ERROR_MEMORY;
            }
            graph->loops[node] = bm_triangle_weight(lower, past - 1);
            graph->loop_count++;
        }
        move_entries(lower, lower->offsets[node], start, past - has_loop - start);
        move_entries(lower, past - graph->loop_count, past, end - past);
        lower->offsets[node + 1] -= graph->loop_count;
        start = end;
    }
    return BLOCKMOD_OK;
}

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

/* Moves each row to its place in the graph, and leaves its cursor at the gap after it. */
static void spread_rows(bm_triangle *lower, uint64_t *offsets, uint64_t edge_count)
{
    for (uint64_t at = 0; at < edge_count; at++) {
        offsets[lower->columns[at]]++;
    }
    offsets[lower->row_count] = 2 * edge_count;
    for (uint32_t node = lower->row_count; node-- > 0;) {
        const uint64_t size = lower->offsets[node + 1] - lower->offsets[node];
        offsets[node] = offsets[node + 1] - offsets[node] - size;
        move_entries(lower, offsets[node], lower->offsets[node], size);
        lower->offsets[node + 1] = offsets[node] + size;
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

/* Each node in turn joins the rows of the nodes that it lists from `starts` to `ends`, so what is
 * added to a row is in order. */
static void fill_gaps(bm_triangle *rows, const uint64_t *starts, const uint64_t *ends)
{
    for (uint32_t node = 0; node < rows->row_count; node++) {
        if (node + 4 < rows->row_count) {
            fetch_gaps(rows, starts, ends, node + 4, node + 2);
        }
        for (uint64_t at = starts[node]; at < ends[node]; at++) {
            bm_append_entry(rows, rows->columns[at], node, bm_triangle_weight(rows, at));
        }
    }
}

/* Grows the triangle into the whole matrix where it lies, so that the two never stand side by side.
 */
static blockmod_status take_rows(bm_triangle *lower, blockmod_graph *graph)
{
    graph->edge_count = lower->offsets[lower->row_count];
    graph->offsets = bm_alloc_zeroed((uint64_t)graph->node_count + 1, sizeof *graph->offsets);
    if (graph->offsets == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    drop_unit_weights(lower);
    BM_TRY(make_room(lower, 2 * graph->edge_count));
    spread_rows(lower, graph->offsets, graph->edge_count);
    /* In a triangle only later nodes add to a row, so its cursor still marks its end in its turn.
     */
    const uint64_t *ends = lower->offsets + 1;
    if (bm_graph_is_directed(graph)) {
        ends = graph->in_starts = bm_copy(ends, graph->node_count, sizeof *ends);
        if (ends == NULL) {
            return BLOCKMOD_ERROR_MEMORY;
        }
    }
    fill_gaps(lower, graph->offsets, ends);
    graph->neighbours = lower->columns;
    graph->weights = lower->weights;
    free(lower->offsets);
    *lower = (bm_triangle){0};
    return BLOCKMOD_OK;
}

static double degree_of(const blockmod_graph *graph, uint32_t node)
{
    double degree = 2 * fabs(bm_graph_loop(graph, node));
    if (graph->weights == NULL) {
        return degree + (double)(graph->offsets[node + 1] - graph->offsets[node]);
    }
    for (uint64_t at = graph->offsets[node]; at < graph->offsets[node + 1]; at++) {
        degree += fabs(graph->weights[at]);
    }
    return degree;
}

static blockmod_status sum_degrees(blockmod_graph *graph)
{
    graph->degrees = bm_alloc(graph->node_count, sizeof *graph->degrees);
    if (graph->degrees == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t node = 0; node < graph->node_count; node++) {
        graph->degrees[node] = degree_of(graph, node);
        graph->degree_sum += graph->degrees[node];
    }
    if (!bm_is_weight(graph->degree_sum)) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "the total weight overflows: it must stay below "
                                             "8.9e307, so scale the weights down");
    }
    return BLOCKMOD_OK;
}

static blockmod_status take_sides(const uint8_t *sides, const bm_arcs *arcs, blockmod_graph *graph)
{
    for (size_t i = 0; i < arcs->count; i++) {
        const bm_arc arc = arcs->ends[i];
        if (sides[arc.source] == sides[arc.target]) {
            return BM_FAIL(BLOCKMOD_ERROR_ARGUMENT,
                           "edge %" PRIu32 "-%" PRIu32 " has both ends on side %d, but each edge "
                           "of a two-mode graph joins the two sides",
                           arc.source, arc.target, sides[arc.source]);
        }
    }
    graph->sides = bm_copy(sides, graph->node_count, sizeof *sides);
    return graph->sides != NULL ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

static blockmod_status fill_graph(const bm_assembly *assembly, const bm_arcs *arcs, bm_arcs *spent,
                                  bm_triangle *triangle, blockmod_graph *graph)
{
    graph->node_count = assembly->node_count;
    graph->kind = assembly->kind;
    if ((graph->kind & BLOCKMOD_GRAPH_TWO_MODE) != 0) {
        BM_TRY(take_sides(assembly->sides, arcs, graph));
    }
    BM_TRY(bm_triangle_from_arcs(graph->node_count, arcs, bm_graph_is_directed(graph), triangle));
    BM_TRY(bm_triangle_transpose(triangle, spent));
    BM_TRY(bm_triangle_merge(triangle, assembly->repeats, &graph->notes));
    BM_TRY(take_loops(triangle, graph));
    BM_TRY(take_rows(triangle, graph));
    return sum_degrees(graph);
}

/* `spent` is `arcs` again if their memory may be reused, and otherwise empty. */
static blockmod_status assemble(const bm_assembly *assembly, const bm_arcs *arcs, bm_arcs *spent,
                                blockmod_graph **graph)
{
    bm_triangle triangle = {0};
    blockmod_graph *made = bm_alloc_zeroed(1, sizeof *made);
    const blockmod_status status =
        made != NULL ? fill_graph(assembly, arcs, spent, &triangle, made) : BLOCKMOD_ERROR_MEMORY;
    bm_triangle_clear(&triangle);
    bm_arcs_clear(spent);
    if (status != BLOCKMOD_OK) {
        blockmod_graph_free(made);
        return status;
    }
    *graph = made;
    return BLOCKMOD_OK;
}

blockmod_status bm_graph_assemble(const bm_assembly *assembly, const bm_arcs *arcs,
                                  blockmod_graph **graph)
{
    return assemble(assembly, arcs, &(bm_arcs){0}, graph);
}

blockmod_status bm_graph_assemble_and_clear(const bm_assembly *assembly, bm_arcs *arcs,
                                            blockmod_graph **graph)
{
    return assemble(assembly, arcs, arcs, graph);
}
