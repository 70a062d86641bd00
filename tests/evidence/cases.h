/* Networks with known blocks, for the evidence objective. */
#ifndef TESTS_EVIDENCE_CASES_H
#define TESTS_EVIDENCE_CASES_H

#include "support/models.h"
#include "support/search.h"

/* Plants blocks of these sizes, node after node, with densities[a * blocks + b] between them. */
planted plant_densities(uint32_t kind, uint32_t blocks, const uint32_t *sizes,
                        const double *densities, uint64_t seed);

/* The same for a pattern, in blocks of one size. */
planted plant_pattern(uint32_t kind, const char *pattern, uint32_t size, double p_in, double p_out,
                      uint64_t seed);

/* Communities and bipartite pairs of 20 to 100 nodes, of mean degree 20 with this share random. */
planted plant_uneven(uint32_t blocks, double noise, uint64_t seed);

/* `groups` far-apart groups, each of `parts` communities of 60 that link this densely.
 * The groups take turns, so that no order of first nodes keeps them together. */
planted plant_nested(uint32_t groups, uint32_t parts, double between_parts, uint64_t seed);

/* A full matrix with cells near 0.5, raised by `lift` within each group of 20, times `unit`. */
planted plant_similarities(uint32_t groups, double lift, double unit, uint64_t seed);

/* A blind run at the default effort. */
blockmod_result *blind_result(const blockmod_graph *graph, blockmod_null null);

#endif
