/* The description length of a graph under the block model that extends its null model. */
#ifndef BM_RUN_LENGTH_H
#define BM_RUN_LENGTH_H

#include "graph/graph.h"
#include "result/result.h"

/* What the length needs to know of a graph. */
typedef struct {
    const blockmod_graph *graph;
    double edge_count; /* (sum of w)^2 / sum of w^2, which is m where weights are equal */
} bm_length_scale;

bm_length_scale bm_length_scale_of(const blockmod_graph *graph);

/* Gives the nats that a result's blocks save, over one block, in describing a graph of which all
 * that the null keeps is known. It is negative where the labels cost more than they tell. A few
 * heavy edges can drown the rest, so a weighted graph gets the larger of the savings on its weights
 * and on its links. */
blockmod_status bm_length_saved(const bm_length_scale *scale, const blockmod_result *result,
                                double *saved);

#endif
