/* Planted graphs: the stochastic block model. */
#ifndef BLOCKMOD_GENERATE_H
#define BLOCKMOD_GENERATE_H

#include <blockmod/graph.h>
#include <blockmod/pattern.h>

BLOCKMOD_BEGIN_DECLS

/** Draws a simple graph in which a node of block a and another of block b are linked with
 * probability densities[a * block_count + b], a symmetric matrix. Block 0 has the first
 * block_sizes[0] nodes, and so on; a block may be empty. The nodes have no names, and isolated
 * ones are kept. The same arguments give the same graph. More than BLOCKMOD_MAX_NODES nodes give
 * BLOCKMOD_ERROR_LIMIT. Costs O(n + m + K^2), and no memory but the graph's 16n + 8m bytes. */
BLOCKMOD_API blockmod_status blockmod_graph_generate(uint32_t block_count,
                                                     const uint32_t *block_sizes,
                                                     const double *densities, uint64_t seed,
                                                     blockmod_graph **graph);

/** Like blockmod_graph_generate(), with density `p_in` where the pattern is positive and `p_out`
 * elsewhere. `block_sizes` has one size for each of the pattern's blocks. */
BLOCKMOD_API blockmod_status blockmod_graph_generate_from_pattern(const blockmod_pattern *pattern,
                                                                  const uint32_t *block_sizes,
                                                                  double p_in, double p_out,
                                                                  uint64_t seed,
                                                                  blockmod_graph **graph);

/** Like blockmod_graph_generate(), for a graph with these BLOCKMOD_GRAPH_* bits.
 *
 *   directed  Cell (a, b) is for the arcs from a to b, and the matrices may be asymmetric. Each
 *             direction is drawn by itself. Takes 8n bytes more.
 *   signed    A link weighs +1 with the probability in `densities`, or else -1 with that in
 *             `negative_densities`, so their sum is at most 1. Takes 16m bytes more. For other
 *             kinds `negative_densities` is NULL.
 *   two-mode  Even blocks are side 0 and odd blocks side 1. Densities within a side must be 0. */
BLOCKMOD_API blockmod_status blockmod_graph_generate_of_kind(uint32_t kind, uint32_t block_count,
                                                             const uint32_t *block_sizes,
                                                             const double *densities,
                                                             const double *negative_densities,
                                                             uint64_t seed, blockmod_graph **graph);

/** Like blockmod_graph_generate_from_pattern(), with a kind as above. Negative links have density
 * `p_in` where the pattern is negative and `p_out` elsewhere, so a pattern without zeros shows in
 * the signs alone, and the two densities of a cell must not pass 1 in sum. A two-mode graph gets no
 * link within a side, and no cell there may be positive. */
BLOCKMOD_API blockmod_status blockmod_graph_generate_from_pattern_of_kind(
    uint32_t kind, const blockmod_pattern *pattern, const uint32_t *block_sizes, double p_in,
    double p_out, uint64_t seed, blockmod_graph **graph);

BLOCKMOD_END_DECLS

#endif
