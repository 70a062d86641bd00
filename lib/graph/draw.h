/* Drawing a graph from a stochastic block model. */
#ifndef BM_GRAPH_DRAW_H
#define BM_GRAPH_DRAW_H

#include "graph/graph.h"

typedef struct {
    uint32_t kind; /* if two-mode, even and odd blocks are the sides */
    uint32_t block_count;
    const uint32_t *sizes;
    const double *densities;          /* of positive links */
    const double *negative_densities; /* NULL unless signed */
    uint64_t seed;
} bm_block_model;

/* The chance of a link of either sign. */
static inline double bm_link_chance(const bm_block_model *model, size_t cell)
{
    return model->densities[cell] +
           (model->negative_densities != NULL ? model->negative_densities[cell] : 0);
}

/* The caller has checked that the densities are probabilities that suit the kind. */
blockmod_status bm_draw_graph(const bm_block_model *model, blockmod_graph **graph);

#endif
