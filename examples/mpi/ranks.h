/* The processes of one MPI run. MPI itself ends them all if a message is lost. */
#ifndef MPI_RANKS_H
#define MPI_RANKS_H

#include <stdint.h>

int this_rank(void);
int rank_count(void);

typedef struct {
    uint32_t first;
    uint32_t count;
} slice;

/* This rank's part of `total` items. The parts are in the ranks' order, with empty ones last. */
slice own_slice(uint32_t total);

/* Every rank must call the rest together. */

/* Returns the exit status of the first rank that failed, or DONE, so that none waits for a rank
 * that has given up. That rank says why if it was muted. */
int agree(int status);

/* Returns the rank with the highest value, and the first on a tie. */
int rank_with_highest(double value);

/* Fills in the other ranks' slices of `values`, where this rank holds zeros. */
void join_slices(double *values, uint32_t total);

#endif
