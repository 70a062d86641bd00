/* The matrix of modularity, on a diverging scale. */
#include "write/figure/figure.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum {
    MAX_CELLS = 128,
    STEPS = 16, /* of colour on each side of zero */
    COLOUR_COUNT = 2 * STEPS + 2,
    MAX_PRINTED_BLOCKS = 8,
    MAX_RULED_BLOCKS = 32,
    SIDE = 340
};

/* The floor keeps rounding noise, which is all that one block has, from filling the scale. */
static double largest_share(const blockmod_result *result)
{
    double largest = 1e-6;
    for (uint32_t a = 0; a < result->block_count; a++) {
        for (uint32_t b = 0; b < result->block_count; b++) {
            largest = fmax(largest, fabs(bm_modularity_share(result, a, b)));
        }
    }
    return largest;
}

/* A row's excess is often one cell and its deficit spread over the rest, so a linear scale would
 * show the deficit as white. Hence the square root. */
static int step_of(double share, double largest)
{
    const int step = (int)lround(STEPS * sqrt(fmin(fabs(share) / largest, 1)));
    return share < 0 ? -step : step;
}

static bm_colour colour_of(int step)
{
    return bm_diverging_colour((double)step / STEPS);
}

/* Where blocks share a cell, it shows the strongest of their values. */
static void draw_cells(const bm_figure *figure, bm_box matrix, double largest,
                       const bm_colour *colours)
{
    const uint32_t blocks = figure->result->block_count;
    const uint32_t size = blocks < MAX_CELLS ? blocks : MAX_CELLS;
    uint8_t levels[MAX_CELLS * MAX_CELLS];
    memset(levels, STEPS + 1, sizeof levels);
    for (uint32_t a = 0; a < blocks; a++) {
        for (uint32_t b = 0; b < blocks; b++) {
            const int step = step_of(bm_modularity_share(figure->result, a, b), largest);
            uint8_t *level = &levels[a * size / blocks * size + b * size / blocks];
            if (abs(step) > abs(*level - STEPS - 1)) {
                *level = (uint8_t)(step + STEPS + 1);
            }
        }
    }
    bm_draw_raster(figure->sink, matrix, (bm_raster){levels, size, colours, COLOUR_COUNT});
}

static void draw_values(const bm_figure *figure, bm_box matrix, double largest)
{
    const uint32_t blocks = figure->result->block_count;
    const double cell = (double)SIDE / blocks;
    for (uint32_t a = 0; a < blocks; a++) {
        for (uint32_t b = 0; b < blocks; b++) {
            const double share = bm_modularity_share(figure->result, a, b);
            const bm_font font = {.size = fmin(15, cell / 4.6),
                                  .anchor = BM_MIDDLE,
                                  .colour = bm_text_colour_on(colour_of(step_of(share, largest)))};
            const bm_point at = {matrix.x + (b + 0.5) * cell, matrix.y + (a + 0.5) * cell};
            const bm_number_text size =
                fabs(share) < 100 ? bm_number_fixed(fabs(share), 3) : bm_rounded(fabs(share), 2);
            bm_draw_text(figure->sink, at, font, "%s%s", share <= -5e-4 ? "−" : "", size.text);
        }
    }
}

static void draw_margins(const bm_figure *figure, bm_box matrix)
{
    const uint32_t blocks = figure->result->block_count;
    const uint32_t stride = (blocks + MAX_CELLS - 1) / MAX_CELLS;
    for (uint32_t block = 0; block < blocks; block += stride) {
        const double from = (double)block / blocks;
        bm_draw_block_margins(figure->sink, matrix, block, from,
                              fmin(from + (double)stride / blocks, 1));
        if (block > 0 && blocks <= MAX_RULED_BLOCKS) {
            bm_draw_cross(figure->sink, matrix, from, (bm_pen){BM_WHITE, 1, false});
        }
    }
    bm_draw_rectangle(figure->sink, matrix, BM_NO_COLOUR, (bm_pen){BM_GREY, 0.8, false});
}

static void draw_scale(bm_sink *sink, bm_box matrix, double largest, const bm_colour *colours)
{
    const bm_box bar = {matrix.x + 50, matrix.y + SIDE + 12, SIDE - 100, 10};
    bm_draw_colour_bar(sink, bar, colours, COLOUR_COUNT);
    for (int tick = -2; tick <= 2; tick++) {
        bm_draw_text(sink, (bm_point){bar.x + bar.width * (tick + 2) / 4, bar.y + 22},
                     BM_SMALL_PRINT(BM_MIDDLE), "%s%s", tick < 0 ? "−" : "",
                     bm_rounded(largest / 4 * tick * tick, 2).text);
    }
    bm_draw_text(sink, (bm_point){bar.x - 6, bar.y + 5}, BM_SMALL_PRINT(BM_END), "deficit");
    bm_draw_text(sink, (bm_point){bar.x + bar.width + 6, bar.y + 5}, BM_SMALL_PRINT(BM_START),
                 "excess");
}

void bm_draw_modularity(bm_figure *figure, bm_box box)
{
    const bm_box matrix = {box.x + 18, box.y + 16, SIDE, SIDE};
    const double largest = largest_share(figure->result);
    bm_colour colours[COLOUR_COUNT] = {0};
    for (int step = -STEPS; step <= STEPS; step++) {
        colours[step + STEPS + 1] = colour_of(step);
    }
    bm_draw_heading(
        figure, box, "Matrix of modularity",
        figure->result->null.is_directed
            ? "Share of the weight beyond what the null model expects, from row to column"
            : "Share of the weight beyond what the null model expects");
    draw_cells(figure, matrix, largest, colours);
    draw_margins(figure, matrix);
    if (figure->result->block_count <= MAX_PRINTED_BLOCKS) {
        draw_values(figure, matrix, largest);
    }
    if (largest > 1e-6) {
        draw_scale(figure->sink, matrix, largest, colours);
    }
}
