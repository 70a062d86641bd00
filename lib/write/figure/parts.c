/* Parts that several panels use. */
#include "write/figure/figure.h"

#include <math.h>

void bm_draw_heading(bm_figure *figure, bm_box box, const char *title, const char *help)
{
    bm_sink *sink = figure->sink;
    bm_draw_text(sink, (bm_point){box.x, box.y - 36}, (bm_font){.size = 15, .bold = true}, "%c",
                 figure->next_letter++);
    bm_draw_text(sink, (bm_point){box.x + 18, box.y - 36}, (bm_font){.size = 15}, "%s", title);
    bm_draw_text(sink, (bm_point){box.x + 18, box.y - 18}, BM_SMALL_PRINT(BM_START), "%s", help);
}

static void draw_number(bm_sink *sink, bm_point centre, double width, bm_font font, uint32_t block)
{
    const double digits = block < 10 ? 1 : floor(log10(block)) + 1;
    font.size = fmin(font.size, width / (0.64 * digits + 0.2));
    font.anchor = BM_MIDDLE;
    if (font.size >= 6.5) {
        bm_draw_text(sink, centre, font, "%u", block);
    }
}

void bm_draw_block_number(bm_sink *sink, bm_point centre, double width, bm_colour background,
                          uint32_t block)
{
    draw_number(sink, centre, width, (bm_font){.size = 11, .colour = bm_text_colour_on(background)},
                block);
}

void bm_draw_block_disc(bm_sink *sink, bm_point centre, double radius, uint32_t block)
{
    const bm_colour colour = bm_block_colour(block);
    const bm_font font = {.size = fmin(15, 1.3 * radius), .colour = bm_text_colour_on(colour)};
    bm_draw_circle(sink, centre, radius, colour, (bm_pen){BM_WHITE, 1, false});
    draw_number(sink, centre, 1.8 * radius, font, block);
}

void bm_draw_block_margins(bm_sink *sink, bm_box matrix, uint32_t block, double from, double to)
{
    const double start = from * matrix.width;
    const double length = (to - from) * matrix.width;
    const bm_box strips[] = {{matrix.x + start, matrix.y - 16, length, 14},
                             {matrix.x - 16, matrix.y + start, 14, length}};
    for (size_t i = 0; i < 2; i++) {
        const bm_point centre = {strips[i].x + strips[i].width / 2,
                                 strips[i].y + strips[i].height / 2};
        bm_draw_rectangle(sink, strips[i], bm_block_colour(block), BM_NO_PEN);
        bm_draw_block_number(sink, centre, fmin(length, 14), bm_block_colour(block), block);
    }
}

void bm_draw_cross(bm_sink *sink, bm_box matrix, double share, bm_pen pen)
{
    const double x = matrix.x + share * matrix.width;
    const double y = matrix.y + share * matrix.height;
    bm_draw_line(sink, (bm_point){x, matrix.y}, (bm_point){x, matrix.y + matrix.height}, pen);
    bm_draw_line(sink, (bm_point){matrix.x, y}, (bm_point){matrix.x + matrix.width, y}, pen);
}

void bm_draw_colour_bar(bm_sink *sink, bm_box bar, const bm_colour *colours, uint32_t count)
{
    /* Each step reaches to the bar's end, under the later ones, so that no seams show. */
    for (uint32_t level = 1; level < count; level++) {
        const double start = bar.width * (level - 1) / (count - 1);
        bm_draw_rectangle(sink, (bm_box){bar.x + start, bar.y, bar.width - start, bar.height},
                          colours[level], BM_NO_PEN);
    }
    bm_draw_rectangle(sink, bar, BM_NO_COLOUR, (bm_pen){BM_GREY, 0.5, false});
}
