/* Four floats worked on together. The compiler maps them to whatever vectors the target has;
 * each lane's arithmetic is the same either way. */
#ifndef BM_BASE_LANES_H
#define BM_BASE_LANES_H

#include "base/hints.h"

#include <stdint.h>
#include <string.h>

enum { BM_LANES = 4 };

#if defined(__GNUC__)

typedef float bm_lanes
    __attribute__((vector_size(BM_LANES * sizeof(float)), aligned(sizeof(float))));

BM_INLINE bm_lanes bm_lanes_add(bm_lanes sum, float factor, bm_lanes term)
{
    return sum + factor * term;
}

BM_INLINE bm_lanes bm_lanes_max(bm_lanes first, bm_lanes second)
{
    typedef int32_t mask __attribute__((vector_size(sizeof(bm_lanes))));
    const mask first_wins = first > second;
    return (bm_lanes)(((mask)first & first_wins) | ((mask)second & ~first_wins));
}

#else

typedef struct {
    float lane[BM_LANES];
} bm_lanes;

BM_INLINE bm_lanes bm_lanes_add(bm_lanes sum, float factor, bm_lanes term)
{
    for (int i = 0; i < BM_LANES; i++) {
        sum.lane[i] += factor * term.lane[i];
    }
    return sum;
}

BM_INLINE bm_lanes bm_lanes_max(bm_lanes first, bm_lanes second)
{
    for (int i = 0; i < BM_LANES; i++) {
        first.lane[i] = first.lane[i] > second.lane[i] ? first.lane[i] : second.lane[i];
    }
    return first;
}

#endif

BM_INLINE bm_lanes bm_lanes_load(const float *values)
{
    return *(const bm_lanes *)values;
}

BM_INLINE void bm_row_copy(float *restrict copy, const float *restrict row, size_t width)
{
    for (size_t at = 0; at < width; at += BM_LANES) {
        *(bm_lanes *)(copy + at) = bm_lanes_load(row + at);
    }
}

/* sums += factor * row, over a multiple of BM_LANES floats. */
BM_INLINE void bm_row_add(float *restrict sums, float factor, const float *restrict row,
                          size_t width)
{
    for (size_t at = 0; at < width; at += BM_LANES) {
        *(bm_lanes *)(sums + at) =
            bm_lanes_add(bm_lanes_load(sums + at), factor, bm_lanes_load(row + at));
    }
}

BM_INLINE float bm_row_max(const float *row, size_t width)
{
    bm_lanes lanes = bm_lanes_load(row);
    for (size_t at = BM_LANES; at < width; at += BM_LANES) {
        lanes = bm_lanes_max(lanes, bm_lanes_load(row + at));
    }
    float tops[BM_LANES];
    *(bm_lanes *)tops = lanes;
    const float low = tops[0] > tops[1] ? tops[0] : tops[1];
    const float high = tops[2] > tops[3] ? tops[2] : tops[3];
    return low > high ? low : high;
}

/* The last place in the row that holds `value`, or 0 if none does. */
BM_INLINE size_t bm_row_find(const float *row, size_t width, float value)
{
    size_t place = 0;
    for (size_t at = 1; at < width; at++) {
        place = row[at] == value ? at : place;
    }
    return place;
}

#endif
