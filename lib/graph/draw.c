/* The same links are drawn twice, first to count each node's and then to place them, so that
 * nothing is stored but the graph itself. */
#include "graph/draw.h"

#include "base/hints.h"
#include "base/memory.h"
#include "base/random.h"
#include "graph/arcs.h"

#include <math.h>
#include <string.h>

/* The pairs of nodes from one block to another, or below the diagonal of one, taken row by row. */
typedef struct {
    uint32_t first_row;
    uint32_t first_column;
    uint32_t column_count;
    bool triangular;
    uint64_t pair_count;
    double density;
    double negative_share;
} pair_grid;

/* Links wait in a batch, so that their scattered rows are fetched side by side. This many fit the
 * nearest cache. */
enum { BATCH_SIZE = 128 };

typedef struct {
    blockmod_graph *graph;
    /* For each node, a count while the graph has no `neighbours`, and then its next free place. The
     * two are one array unless the graph is directed. */
    uint64_t *source_cursors;
    uint64_t *target_cursors;
    bool has_negative;
    uint32_t waiting;
    bm_arc links[BATCH_SIZE];
    double weights[BATCH_SIZE];
} recorder;

static void place_end(blockmod_graph *graph, uint64_t place, uint32_t neighbour, double weight)
{
    graph->neighbours[place] = neighbour;
    if (graph->weights != NULL) {
        graph->weights[place] = weight;
    }
}

static void flush(recorder *batch)
{
    uint64_t places[BATCH_SIZE][2];
    const uint32_t count = batch->waiting;
    batch->waiting = 0;
    for (uint32_t i = 0; i < count; i++) {
        places[i][0] = batch->source_cursors[batch->links[i].source]++;
        places[i][1] = batch->target_cursors[batch->links[i].target]++;
        if (batch->graph->neighbours != NULL) {
            BM_PREFETCH(&batch->graph->neighbours[places[i][1]]);
        }
    }
    for (uint32_t i = 0; batch->graph->neighbours != NULL && i < count; i++) {
        place_end(batch->graph, places[i][0], batch->links[i].target, batch->weights[i]);
        place_end(batch->graph, places[i][1], batch->links[i].source, batch->weights[i]);
    }
}

static void record(recorder *batch, bm_arc link, double weight)
{
    BM_PREFETCH(&batch->target_cursors[link.target]);
    batch->has_negative |= weight < 0;
    batch->links[batch->waiting] = link;
    batch->weights[batch->waiting] = weight;
    if (++batch->waiting == BATCH_SIZE) {
        flush(batch);
    }
}

/* Jumps from link to link over geometric gaps, so that absent links cost nothing. */
static void draw_grid(const pair_grid *grid, bm_random *random, recorder *batch)
{
    const double log_absent = log1p(-grid->density);
    uint64_t row = 0;
    uint64_t row_start = 0;
    for (uint64_t pair = 0; pair < grid->pair_count; pair++) {
        const double gap = log(1 - bm_random_unit(random)) / log_absent;
        if (gap >= 0x1p62 || (uint64_t)gap >= grid->pair_count - pair) {
            return;
        }
        pair += (uint64_t)gap;
        if (grid->triangular) {
            while (pair - row_start >= row) {
                row_start += row++;
            }
        } else if (pair - row_start >= grid->column_count) {
            row = pair / grid->column_count;
            row_start = row * grid->column_count;
        }
        const bm_arc link = {grid->first_row + (uint32_t)row,
                             grid->first_column + (uint32_t)(pair - row_start)};
        const bool negative =
            grid->negative_share > 0 && bm_random_unit(random) < grid->negative_share;
        if (link.source != link.target) {
            record(batch, link, negative ? -1 : 1);
        }
    }
}

/* Without direction, the grids below the diagonal have no pairs: those above stand for them. */
static pair_grid grid_of(const bm_block_model *model, uint32_t a, uint32_t b)
{
    const bool is_directed = (model->kind & BLOCKMOD_GRAPH_DIRECTED) != 0;
    const size_t cell = (size_t)a * model->block_count + b;
    const uint64_t rows = model->sizes[a];
    pair_grid grid = {.column_count = model->sizes[b],
                      .triangular = a == b && !is_directed,
                      .density = fmin(bm_link_chance(model, cell), 1)};
    if (grid.density > 0 && (is_directed || a <= b)) {
        grid.pair_count = grid.triangular ? rows * (rows - 1) / 2 : rows * grid.column_count;
        grid.negative_share = 1 - model->densities[cell] / bm_link_chance(model, cell);
    }
    return grid;
}

/* In this order of grids, each node meets its neighbours in ascending order. */
static void draw_links(const bm_block_model *model, recorder *batch)
{
    bm_random random = bm_random_stream(model->seed, UINT64_MAX);
    for (uint32_t a = 0, first_row = 0; a < model->block_count; first_row += model->sizes[a++]) {
        for (uint32_t b = 0, first_column = 0; b < model->block_count;
             first_column += model->sizes[b++]) {
            pair_grid grid = grid_of(model, a, b);
            grid.first_row = first_row;
            grid.first_column = first_column;
            draw_grid(&grid, &random, batch);
        }
    }
    flush(batch);
}

/* Asks for the expected room, so as to refuse a hopeless graph before it is drawn. */
static blockmod_status check_room(const bm_block_model *model)
{
    double links = 0;
    for (uint32_t cell = 0; cell < model->block_count * model->block_count; cell++) {
        const pair_grid grid = grid_of(model, cell / model->block_count, cell % model->block_count);
        links += (double)grid.pair_count * grid.density;
    }
    const size_t end_size =
        sizeof(uint32_t) + (model->negative_densities != NULL ? sizeof(double) : 0);
    void *room = bm_alloc(2 * (uint64_t)links, end_size);
    const bool fits = room != NULL;
    free(room);
    return fits ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

/* Turns the counts into degrees and first places. Returns the number of ends. */
static uint64_t start_cursors(blockmod_graph *graph)
{
    uint64_t place = 0;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        const uint64_t outgoing = graph->in_starts != NULL ? graph->in_starts[node] : 0;
        const uint64_t degree = outgoing + graph->offsets[node + 1];
        if (graph->in_starts != NULL) {
            graph->in_starts[node] = place;
        }
        graph->offsets[node + 1] = place + outgoing;
        graph->degrees[node] = (double)degree;
        place += degree;
    }
    return place;
}

static blockmod_status allocate_nodes(const bm_block_model *model, blockmod_graph *graph)
{
    const bool has_sides = (graph->kind & BLOCKMOD_GRAPH_TWO_MODE) != 0;
    const bool is_directed = bm_graph_is_directed(graph);
    const uint64_t count = graph->node_count;
    graph->offsets = bm_alloc_zeroed(count + 1, sizeof *graph->offsets);
    graph->degrees = bm_alloc(count, sizeof *graph->degrees);
    graph->in_starts = is_directed ? bm_alloc_zeroed(count, sizeof *graph->in_starts) : NULL;
    graph->sides = has_sides ? bm_alloc(count, sizeof *graph->sides) : NULL;
    if (graph->offsets == NULL || graph->degrees == NULL ||
        (is_directed && graph->in_starts == NULL) || (has_sides && graph->sides == NULL)) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    for (uint32_t a = 0, first = 0; has_sides && a < model->block_count;
         first += model->sizes[a++]) {
        memset(graph->sides + first, (int)(a % 2), model->sizes[a]);
    }
    return BLOCKMOD_OK;
}

static blockmod_status fill_graph(const bm_block_model *model, blockmod_graph *graph)
{
    BM_TRY(check_room(model));
    BM_TRY(allocate_nodes(model, graph));
    recorder batch = {.graph = graph,
                      .source_cursors =
                          graph->in_starts != NULL ? graph->in_starts : graph->offsets + 1,
                      .target_cursors = graph->offsets + 1};
    draw_links(model, &batch);
    const uint64_t ends = start_cursors(graph);
    const bool weighted = batch.has_negative;
    graph->neighbours = bm_alloc(ends, sizeof *graph->neighbours);
    graph->weights = weighted ? bm_alloc(ends, sizeof *graph->weights) : NULL;
    if (graph->neighbours == NULL || (weighted && graph->weights == NULL)) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    draw_links(model, &batch);
    graph->edge_count = ends / 2;
    graph->degree_sum = (double)ends;
    return BLOCKMOD_OK;
}

blockmod_status bm_draw_graph(const bm_block_model *model, blockmod_graph **graph)
{
    uint64_t node_count = 0;
    for (uint32_t a = 0; a < model->block_count; a++) {
        node_count += model->sizes[a];
    }
    BM_TRY(bm_check_node_count(node_count));
    blockmod_graph *made = bm_alloc_zeroed(1, sizeof *made);
    if (made == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    made->node_count = (uint32_t)node_count;
    made->kind = model->kind;
    const blockmod_status status = fill_graph(model, made);
    if (status != BLOCKMOD_OK) {
        blockmod_graph_free(made);
        return status;
    }
    *graph = made;
    return BLOCKMOD_OK;
}
