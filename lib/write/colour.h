/* The colours of the pictures, as 0xRRGGBB. */
#ifndef BM_WRITE_COLOUR_H
#define BM_WRITE_COLOUR_H

#include <stdint.h>

typedef uint32_t bm_colour;

enum {
    BM_WHITE = 0xFFFFFF,
    BM_PALE = 0xDDDDDD,
    BM_GREY = 0x666666,
    BM_INK = 0x1A1A1A,
    BM_NO_COLOUR = 0x1000000
};

/* A share of 0 gives `from`, and 1 gives `to`. */
bm_colour bm_blend(bm_colour from, bm_colour to, double share);

bm_colour bm_block_colour(uint32_t block);

/* Blue at -1, near white at 0 and red at 1. */
bm_colour bm_diverging_colour(double value);

/* Ink or white, whichever reads better. */
bm_colour bm_text_colour_on(bm_colour background);

#endif
