/* Quick logarithms and exponentials, for sums that only steer a search. */
#ifndef BM_BASE_ROUGH_H
#define BM_BASE_ROUGH_H

#include <stdint.h>
#include <string.h>

/* A double's bits, read as an integer, rise by this much at each doubling and are this at 1. */
#define BM_BITS_PER_DOUBLING 0x1p52
#define BM_BITS_OF_ONE INT64_C(0x3FF0000000000000)
#define BM_LOG_OF_TWO 0.6931471805599453

/* The log of x >= 1, within 0.06: straight lines between the powers of 2. */
static inline double bm_rough_log(double x)
{
    int64_t bits = 0;
    memcpy(&bits, &x, sizeof bits);
    return (double)(bits - BM_BITS_OF_ONE) * (BM_LOG_OF_TWO / BM_BITS_PER_DOUBLING);
}

/* e^x for x from -16 to 0, as (1 + y + y^2 / 2)^64 with y = x / 64. It is within 0.0001. */
static inline double bm_rough_exp(double x)
{
    const double y = x / 64;
    double power = 1 + y + y * y / 2;
    for (int squarings = 0; squarings < 6; squarings++) {
        power *= power;
    }
    return power;
}

#endif
