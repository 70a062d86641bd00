/* Axes, for the charts. */
#ifndef BM_WRITE_FIGURE_PLOT_H
#define BM_WRITE_FIGURE_PLOT_H

#include "write/figure/canvas.h"

typedef struct {
    const char *title;
    double low;
    double high;
    double step; /* between ticks; set it beforehand to the smallest that makes sense */
    bool reversed;
} bm_axis;

typedef struct {
    bm_sink *sink;
    bm_box area;
    bm_axis x; /* not drawn if it has no title */
    bm_axis y;
} bm_plot;

/* An axis with no values yet. */
bm_axis bm_axis_titled(const char *title);

/* Widens the axis to take in a value, if it is finite. */
void bm_axis_include(bm_axis *axis, double value);

/* Chooses ticks and draws the axes inside `box`. */
bm_plot bm_plot_start(bm_sink *sink, bm_box box, bm_axis x, bm_axis y);

/* Values beyond an axis land on its end. */
bm_point bm_plot_point(const bm_plot *plot, double x, double y);

#endif
