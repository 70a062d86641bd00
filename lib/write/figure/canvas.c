#include "write/figure/canvas.h"

#include "write/escape.h"

#include <math.h>
#include <stdarg.h>
#include <string.h>

static void put_length(bm_sink *sink, double length)
{
    bm_put_number(sink, round(100 * length) / 100);
}

static void put_attribute(bm_sink *sink, const char *name, double length)
{
    bm_putf(sink, " %s=\"", name);
    put_length(sink, length);
    bm_put_char(sink, '"');
}

static void put_point(bm_sink *sink, bm_point point)
{
    put_length(sink, point.x);
    bm_put_char(sink, ',');
    put_length(sink, point.y);
}

static void close_shape(bm_sink *sink, bm_colour fill, bm_pen pen)
{
    if (fill == BM_NO_COLOUR) {
        bm_put(sink, " fill=\"none\"");
    } else {
        bm_putf(sink, " fill=\"#%06x\"", fill);
    }
    if (pen.width > 0) {
        bm_putf(sink, " stroke=\"#%06x\"%s", pen.colour,
                pen.dashed ? " stroke-dasharray=\"4 3\"" : "");
        put_attribute(sink, "stroke-width", pen.width);
    }
    bm_put(sink, "/>\n");
}

void bm_draw_rectangle(bm_sink *sink, bm_box box, bm_colour fill, bm_pen pen)
{
    bm_put(sink, "<rect");
    put_attribute(sink, "x", box.x);
    put_attribute(sink, "y", box.y);
    put_attribute(sink, "width", box.width);
    put_attribute(sink, "height", box.height);
    close_shape(sink, fill, pen);
}

void bm_draw_circle(bm_sink *sink, bm_point centre, double radius, bm_colour fill, bm_pen pen)
{
    bm_put(sink, "<circle");
    put_attribute(sink, "cx", centre.x);
    put_attribute(sink, "cy", centre.y);
    put_attribute(sink, "r", radius);
    close_shape(sink, fill, pen);
}

void bm_open_curve(bm_sink *sink)
{
    bm_put(sink, "<polyline points=\"");
}

void bm_extend_curve(bm_sink *sink, bm_point to)
{
    put_point(sink, to);
    bm_put_char(sink, ' ');
}

void bm_close_curve(bm_sink *sink, bm_pen pen)
{
    bm_put_char(sink, '"');
    close_shape(sink, BM_NO_COLOUR, pen);
}

void bm_draw_line(bm_sink *sink, bm_point from, bm_point to, bm_pen pen)
{
    bm_open_curve(sink);
    bm_extend_curve(sink, from);
    bm_extend_curve(sink, to);
    bm_close_curve(sink, pen);
}

void bm_draw_arrow(bm_sink *sink, bm_point from, bm_point to, bm_pen pen)
{
    const double length = hypot(to.x - from.x, to.y - from.y);
    if (length == 0) {
        return;
    }
    const double head = fmin(6 + 2 * pen.width, length) / length;
    const bm_point back = {(from.x - to.x) * head, (from.y - to.y) * head};
    const bm_point neck = {to.x + back.x, to.y + back.y};
    bm_draw_line(sink, from, neck, pen);
    bm_put(sink, "<polygon points=\"");
    bm_extend_curve(sink, to);
    bm_extend_curve(sink, (bm_point){neck.x + 0.42 * back.y, neck.y - 0.42 * back.x});
    bm_extend_curve(sink, (bm_point){neck.x - 0.42 * back.y, neck.y + 0.42 * back.x});
    bm_put_char(sink, '"');
    close_shape(sink, pen.colour, BM_NO_PEN);
}

/* The baseline is placed by hand, since many converters ignore dominant-baseline. */
static void open_text(bm_sink *sink, bm_point at, bm_font font)
{
    static const char *const anchors[] = {"start", "middle", "end"};
    const double size = font.size > 0 ? font.size : 13;
    bm_put(sink, "<text");
    put_attribute(sink, "x", at.x);
    put_attribute(sink, "y", at.y + 0.35 * size);
    put_attribute(sink, "font-size", size);
    if (font.upwards) {
        bm_put(sink, " transform=\"rotate(-90,");
        put_point(sink, at);
        bm_put(sink, ")\"");
    }
    bm_putf(sink, " text-anchor=\"%s\" fill=\"#%06x\"%s>", anchors[font.anchor], font.colour,
            font.bold ? " font-weight=\"bold\"" : "");
}

void bm_draw_text(bm_sink *sink, bm_point at, bm_font font, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    open_text(sink, at, font);
    bm_put_display_text(sink, text, BM_MARKUP_XML,
                        font.max_characters > 0 ? font.max_characters : sizeof text);
    bm_put(sink, "</text>\n");
}

/* Each run of cells is a stroke one cell thick, placed relative to the last: about six bytes. */
static void put_runs(bm_sink *sink, const uint8_t *levels, uint32_t size, uint32_t row,
                     uint32_t level)
{
    uint32_t pen_at = 0;
    for (uint32_t column = 0; column < size; column++) {
        if (levels[column] != level) {
            continue;
        }
        const uint32_t start = column;
        while (column < size && levels[column] == level) {
            column++;
        }
        if (pen_at == 0) {
            bm_putf(sink, "M%u %u.5h%u", start, row, column - start);
        } else {
            bm_putf(sink, "m%u 0h%u", start - pen_at, column - start);
        }
        pen_at = column;
    }
}

void bm_draw_raster(bm_sink *sink, bm_box box, bm_raster raster)
{
    const size_t size = raster.size;
    bm_put(sink, "<g fill=\"none\" shape-rendering=\"crispEdges\" transform=\"translate(");
    put_point(sink, (bm_point){box.x, box.y});
    bm_putf(sink, ") scale(%s)\">\n", bm_number_fixed(box.width / raster.size, 5).text);
    for (uint32_t level = 1; level < raster.colour_count; level++) {
        if (memchr(raster.levels, (int)level, size * size) == NULL) {
            continue;
        }
        bm_putf(sink, "<path stroke=\"#%06x\" d=\"", raster.colours[level]);
        for (uint32_t row = 0; row < size; row++) {
            put_runs(sink, raster.levels + row * size, raster.size, row, level);
        }
        bm_put(sink, "\"/>\n");
    }
    bm_put(sink, "</g>\n");
}
