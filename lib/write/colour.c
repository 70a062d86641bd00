#include "write/colour.h"

#include <math.h>

static double channel(bm_colour colour, unsigned shift)
{
    return (double)(colour >> shift & 0xFFU);
}

bm_colour bm_blend(bm_colour from, bm_colour to, double share)
{
    bm_colour blend = 0;
    for (unsigned shift = 0; shift < 24; shift += 8) {
        const double level = (1 - share) * channel(from, shift) + share * channel(to, shift);
        blend |= (bm_colour)lround(level) << shift;
    }
    return blend;
}

/* Okabe and Ito's colour-blind-safe palette, with grey for its black; then tints and shades. */
bm_colour bm_block_colour(uint32_t block)
{
    static const bm_colour palette[] = {0x0072B2, 0xE69F00, 0x009E73, 0xD55E00,
                                        0xCC79A7, 0x56B4E9, 0xF0E442, 0x808080};
    static const double lightening[] = {0, -0.45, 0.55, -0.22, 0.28, -0.65, 0.75, -0.1};
    const double change = lightening[block / 8 % 8];
    return bm_blend(palette[block % 8], change > 0 ? BM_WHITE : 0, fabs(change));
}

/* The five stops are from Cynthia Brewer's colour-blind-safe RdBu scheme. */
bm_colour bm_diverging_colour(double value)
{
    const bm_colour middle = value < 0 ? 0x92C5DE : 0xF4A582;
    const bm_colour end = value < 0 ? 0x2166AC : 0xB2182B;
    const double strength = 2 * fmin(fabs(value), 1);
    return strength < 1 ? bm_blend(0xF7F7F7, middle, strength)
                        : bm_blend(middle, end, strength - 1);
}

bm_colour bm_text_colour_on(bm_colour background)
{
    const double brightness = 0.299 * channel(background, 16) + 0.587 * channel(background, 8) +
                              0.114 * channel(background, 0);
    return brightness > 140 ? BM_INK : BM_WHITE;
}
