/* SVG shapes and text. They carry plain attributes and no style sheet, so that they survive
 * conversion to PDF and editing. */
#ifndef BM_WRITE_FIGURE_CANVAS_H
#define BM_WRITE_FIGURE_CANVAS_H

#include "base/number.h"
#include "write/colour.h"
#include "write/sink.h"

typedef struct {
    double x;
    double y;
} bm_point;

typedef struct {
    double x;
    double y;
    double width;
    double height;
} bm_box;

/* A width of 0 draws nothing. */
typedef struct {
    bm_colour colour;
    double width;
    bool dashed;
} bm_pen;

#define BM_NO_PEN ((bm_pen){0})

typedef enum { BM_START, BM_MIDDLE, BM_END } bm_anchor;

/* Zero is the default in each field: 13 pixels, starting at the point, black, and in full. */
typedef struct {
    double size;
    bm_anchor anchor;
    bm_colour colour;
    size_t max_characters;
    bool bold;
    bool upwards;
} bm_font;

#define BM_SMALL_PRINT(text_anchor)                                                                \
    ((bm_font){.size = 11, .anchor = (text_anchor), .colour = BM_GREY})

void bm_draw_rectangle(bm_sink *sink, bm_box box, bm_colour fill, bm_pen pen);
void bm_draw_circle(bm_sink *sink, bm_point centre, double radius, bm_colour fill, bm_pen pen);
void bm_draw_line(bm_sink *sink, bm_point from, bm_point to, bm_pen pen);
void bm_draw_arrow(bm_sink *sink, bm_point from, bm_point to, bm_pen pen);

/* A line through many points: open it, add them, and close it. */
void bm_open_curve(bm_sink *sink);
void bm_extend_curve(bm_sink *sink, bm_point to);
void bm_close_curve(bm_sink *sink, bm_pen pen);

/* Text is centred on the point's height, and escaped. */
void bm_draw_text(bm_sink *sink, bm_point at, bm_font font, const char *format, ...)
    BM_PRINTF(4, 5);

/* A square grid in which level 0 is clear and level i has colours[i]. */
typedef struct {
    const uint8_t *levels;
    uint32_t size;
    const bm_colour *colours;
    uint32_t colour_count;
} bm_raster;

void bm_draw_raster(bm_sink *sink, bm_box box, bm_raster raster);

#endif
