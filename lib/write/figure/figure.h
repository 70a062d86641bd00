/* The panels of the figure, and what they share. */
#ifndef BM_WRITE_FIGURE_FIGURE_H
#define BM_WRITE_FIGURE_FIGURE_H

#include "graph/graph.h"
#include "result/result.h"
#include "write/figure/canvas.h"

enum { BM_MAX_BINS = 170 }; /* along a side of the adjacency matrix */

typedef struct {
    double degree;
    uint64_t tie_break;
    uint32_t block;
    uint32_t node;
} bm_ranked_node;

typedef struct {
    bm_sink *sink;
    const blockmod_graph *graph;
    const blockmod_result *result;
    bm_ranked_node *order; /* all nodes, by block and then by falling degree */
    char next_letter;
} bm_figure;

/* Letters the panel whose contents fill `box`, and puts a title and a line of help above it. */
void bm_draw_heading(bm_figure *figure, bm_box box, const char *title, const char *help);

/* A block's number on a disc of its colour. */
void bm_draw_block_disc(bm_sink *sink, bm_point centre, double radius, uint32_t block);

/* A block's colour, and its number if there is room, along the top and left of a square matrix in
 * which it spans the shares `from` to `to`. */
void bm_draw_block_margins(bm_sink *sink, bm_box matrix, uint32_t block, double from, double to);

/* Rules across and down a square matrix, at the same share of each side. */
void bm_draw_cross(bm_sink *sink, bm_box matrix, double share, bm_pen pen);

/* The colours from index 1 on, as a bar. */
void bm_draw_colour_bar(bm_sink *sink, bm_box bar, const bm_colour *colours, uint32_t count);

/* Gives the `room` largest blocks that have nodes, in ascending order, and returns how many. */
uint32_t bm_largest_blocks(const blockmod_result *result, uint32_t room, uint32_t *blocks);

/* Q_ab / 2E. */
static inline double bm_modularity_share(const blockmod_result *result, uint32_t a, uint32_t b)
{
    return result->modularity_matrix[(size_t)a * result->block_count + b] / result->null.normaliser;
}

/* Each panel has a file of its own. */
blockmod_status bm_draw_adjacency(bm_figure *figure, bm_box box);
void bm_draw_modularity(bm_figure *figure, bm_box box);
void bm_draw_network(bm_figure *figure, bm_box box);
void bm_draw_key(bm_figure *figure, bm_box box);

/* charts.c */
void bm_draw_ranking(bm_figure *figure, bm_box box);
void bm_draw_scan(bm_figure *figure, bm_box left, bm_box right);
void bm_draw_trace(bm_figure *figure, bm_box box);

#endif
