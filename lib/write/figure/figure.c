/* The page: two rows of two panels, and below them a row for each chart that the result has. */
#include "write/figure/figure.h"

#include "base/memory.h"
#include "base/random.h"
#include "write/formats.h"

#include <inttypes.h>
#include <math.h>

enum {
    PAGE_WIDTH = 960,
    MARGIN = 20,
    TITLE_HEIGHT = 44,
    HEADING_HEIGHT = 50,
    COLUMN_WIDTH = 445,
    MATRIX_HEIGHT = 400,
    CHART_HEIGHT = 220
};

static int compare_ranks(const void *left, const void *right)
{
    const bm_ranked_node *a = left;
    const bm_ranked_node *b = right;
    if (a->block != b->block) {
        return a->block < b->block ? -1 : 1;
    }
    if (a->degree != b->degree) {
        return a->degree > b->degree ? -1 : 1;
    }
    return (a->tie_break > b->tie_break) - (a->tie_break < b->tie_break);
}

static bm_ranked_node *order_nodes(const blockmod_graph *graph, const blockmod_result *result)
{
    bm_ranked_node *order = bm_alloc(graph->node_count, sizeof *order);
    if (order == NULL) {
        return NULL;
    }
    /* Nodes that are close in a file are often linked, which would show as stripes in the bins. */
    const bool scatter = graph->node_count > BM_MAX_BINS;
    for (uint32_t node = 0; node < graph->node_count; node++) {
        order[node] = (bm_ranked_node){graph->degrees[node], scatter ? bm_mix(node) : node,
                                       result->labels[node], node};
    }
    qsort(order, graph->node_count, sizeof *order, compare_ranks);
    return order;
}

static double network_height(const blockmod_result *result)
{
    return fmin(90 + 25.0 * result->block_count, 350);
}

static void open_page(bm_sink *sink, const blockmod_result *result)
{
    const int charts =
        (result->candidate_count > 0) + (result->scan_length > 0) + (result->trace_length > 0);
    const int height = TITLE_HEIGHT + MATRIX_HEIGHT + (int)network_height(result) +
                       charts * CHART_HEIGHT + (2 + charts) * (HEADING_HEIGHT + MARGIN);
    bm_putf(sink,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n"
            "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"%d\" height=\"%d\" "
            "viewBox=\"0 0 %d %d\" font-family=\"Helvetica, Arial, sans-serif\">\n"
            "<title>Block structure</title>\n",
            PAGE_WIDTH, height, PAGE_WIDTH, height);
    bm_draw_rectangle(sink, (bm_box){0, 0, PAGE_WIDTH, height}, BM_WHITE, BM_NO_PEN);
}

static void draw_title(const bm_figure *figure)
{
    const blockmod_result *result = figure->result;
    char gamma[80] = "";
    char significance[80] = "";
    if (result->null.gamma != 1) {
        (void)snprintf(gamma, sizeof gamma, ", γ = %s", bm_rounded(result->null.gamma, 4).text);
    }
    if (result->significance.replicates > 0) {
        (void)snprintf(significance, sizeof significance, ", p = %s",
                       bm_rounded(result->significance.p, 2).text);
    }
    bm_draw_text(figure->sink, (bm_point){MARGIN, 24}, (bm_font){.size = 17, .bold = true},
                 "%u block%s, Q = %s", result->block_count, result->block_count == 1 ? "" : "s",
                 bm_number_fixed(fabs(result->q) < 5e-5 ? 0 : result->q, 4).text);
    bm_draw_text(figure->sink, (bm_point){PAGE_WIDTH - MARGIN, 25},
                 (bm_font){.anchor = BM_END, .colour = BM_GREY}, "%u nodes, %" PRIu64 " edges%s%s",
                 figure->graph->node_count, figure->graph->edge_count, gamma, significance);
}

typedef struct {
    bm_box left;
    bm_box right;
    bm_box whole;
} row;

static row take_row(double *top, double height)
{
    const double y = *top + HEADING_HEIGHT;
    *top = y + height + MARGIN;
    return (row){{MARGIN, y, COLUMN_WIDTH, height},
                 {PAGE_WIDTH - MARGIN - COLUMN_WIDTH, y, COLUMN_WIDTH, height},
                 {MARGIN, y, PAGE_WIDTH - 2 * MARGIN, height}};
}

static blockmod_status draw_page(bm_figure *figure)
{
    const blockmod_result *result = figure->result;
    double top = TITLE_HEIGHT;
    open_page(figure->sink, result);
    draw_title(figure);
    const row matrices = take_row(&top, MATRIX_HEIGHT);
    BM_TRY(bm_draw_adjacency(figure, matrices.left));
    bm_draw_modularity(figure, matrices.right);
    const row blocks = take_row(&top, network_height(result));
    bm_draw_network(figure, blocks.left);
    bm_draw_key(figure, blocks.right);
    if (result->candidate_count > 0) {
        bm_draw_ranking(figure, take_row(&top, CHART_HEIGHT).whole);
    }
    if (result->scan_length > 0) {
        const row charts = take_row(&top, CHART_HEIGHT);
        bm_draw_scan(figure, charts.left, charts.right);
    }
    if (result->trace_length > 0) {
        bm_draw_trace(figure, take_row(&top, CHART_HEIGHT).whole);
    }
    bm_put(figure->sink, "</svg>\n");
    return BLOCKMOD_OK;
}

blockmod_status bm_write_svg(bm_sink *sink, const blockmod_graph *graph,
                             const blockmod_result *result)
{
    bm_figure figure = {sink, graph, result, order_nodes(graph, result), 'a'};
    const blockmod_status status =
        figure.order != NULL ? draw_page(&figure) : BLOCKMOD_ERROR_MEMORY;
    free(figure.order);
    return status;
}
