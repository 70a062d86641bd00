/* Placing a small network in the plane. */
#ifndef BM_WRITE_FIGURE_LAYOUT_H
#define BM_WRITE_FIGURE_LAYOUT_H

#include "write/figure/canvas.h"

enum { BM_MAX_PLACED = 64 };

typedef struct {
    uint32_t count;
    double spacing; /* the least distance to aim for between two places */
    bool linked[BM_MAX_PLACED][BM_MAX_PLACED];
    bm_point places[BM_MAX_PLACED];
} bm_layout;

/* Fills in the places, inside `box`. The same links always give the same places. */
void bm_lay_out(bm_layout *layout, bm_box box);

#endif
