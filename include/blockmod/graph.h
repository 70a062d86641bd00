/* The graph, and the builder that makes one edge by edge. */
#ifndef BLOCKMOD_GRAPH_H
#define BLOCKMOD_GRAPH_H

#include <blockmod/common.h>

BLOCKMOD_BEGIN_DECLS

/** An immutable, undirected, sparse graph, with nodes numbered from 0.
 * Weights are finite and not negative; weight 0 is no edge. A self-loop of weight w adds 2w to its
 * node's degree. Making a graph whose degrees overflow in sum gives BLOCKMOD_ERROR_LIMIT. */
typedef struct blockmod_graph blockmod_graph;

/** What a graph has beyond plain weighted edges, as bits. */
enum {
    /** Links are arcs, from a source to a target. */
    BLOCKMOD_GRAPH_DIRECTED = 1,
    /** Weights may be negative. A degree sums their magnitudes. */
    BLOCKMOD_GRAPH_SIGNED = 2,
    /** Each node is on one of two sides, and each link joins the sides. */
    BLOCKMOD_GRAPH_TWO_MODE = 4
};

/** Makes a graph whose edge i joins sources[i] and targets[i]. NULL weights mean 1 each.
 * Repeated edges add up, whichever way round they are given. Costs O(n + m). */
BLOCKMOD_API blockmod_status blockmod_graph_from_edges(uint32_t node_count, uint64_t edge_count,
                                                       const uint32_t *sources,
                                                       const uint32_t *targets,
                                                       const double *weights,
                                                       blockmod_graph **graph);

/** Makes a graph from compressed sparse rows: node i lists neighbours[offsets[i]] up to, but not
 * including, neighbours[offsets[i + 1]], in any order. NULL weights mean 1 each.
 * If every edge is listed from both ends with equal weight, it counts once. Otherwise each entry
 * is an edge and repeats add up, so one triangle of the matrix is enough. A diagonal entry w is a
 * self-loop of weight w. Costs O(n + m). */
BLOCKMOD_API blockmod_status blockmod_graph_from_csr(uint32_t node_count, const uint64_t *offsets,
                                                     const uint32_t *neighbours,
                                                     const double *weights, blockmod_graph **graph);

/** Frees a graph. Free its ledgers first; results do not depend on it. */
BLOCKMOD_API void blockmod_graph_free(blockmod_graph *graph);

/** Returns the number of nodes, isolated ones included. */
BLOCKMOD_API uint32_t blockmod_graph_node_count(const blockmod_graph *graph);

/** Returns the number of linked pairs of different nodes. */
BLOCKMOD_API uint64_t blockmod_graph_edge_count(const blockmod_graph *graph);

/** Returns the number of nodes with a self-loop. */
BLOCKMOD_API uint32_t blockmod_graph_self_loop_count(const blockmod_graph *graph);

/** Returns E, the sum of the weights of all edges and self-loops. */
BLOCKMOD_API double blockmod_graph_total_weight(const blockmod_graph *graph);

/** Returns a node's weighted degree. */
BLOCKMOD_API double blockmod_graph_degree(const blockmod_graph *graph, uint32_t node);

/** Returns the weight of a node's self-loop, or 0 if it has none. */
BLOCKMOD_API double blockmod_graph_self_loop(const blockmod_graph *graph, uint32_t node);

/** Returns how many other nodes `node` is linked to, and lends them in ascending order.
 * `*weights` becomes NULL if every edge of the graph weighs 1. Either output may be NULL. */
BLOCKMOD_API uint32_t blockmod_graph_neighbours(const blockmod_graph *graph, uint32_t node,
                                                const uint32_t **neighbours,
                                                const double **weights);

/** Returns a node's unique name, or NULL if the graph has no names.
 * Files call the nodes of such a graph by their numbers. */
BLOCKMOD_API const char *blockmod_graph_name(const blockmod_graph *graph, uint32_t node);

/** Returns the node with this name, or BLOCKMOD_NONE. In a graph without names, "7" finds node 7.
 * Costs O(length of the name). */
BLOCKMOD_API uint32_t blockmod_graph_find(const blockmod_graph *graph, const char *name);

/** Returns a sentence on a choice made in reading or building the graph, such as a skipped header
 * or merged duplicates, or NULL past the last. The wording is for people and may change. */
BLOCKMOD_API const char *blockmod_graph_note(const blockmod_graph *graph, uint32_t index);

/** Collects nodes and edges for a graph. */
typedef struct blockmod_builder blockmod_builder;

/** Makes an empty builder. */
BLOCKMOD_API blockmod_status blockmod_builder_new(blockmod_builder **builder);

/** Frees a builder. Graphs made from it live on. */
BLOCKMOD_API void blockmod_builder_free(blockmod_builder *builder);

/** Gives the number of the node called `name`, adding the node if it is new. A NULL name always
 * adds a node. Either all of a builder's nodes have names or none has. `node` may be NULL.
 * A name is not empty, and one past BLOCKMOD_MAX_NAME_LENGTH gives BLOCKMOD_ERROR_LIMIT.
 * Costs O(length of the name), amortised. */
BLOCKMOD_API blockmod_status blockmod_builder_add_node(blockmod_builder *builder, const char *name,
                                                       uint32_t *node);

/** Adds an edge between two nodes already added. Repeats add up. Costs O(1), amortised. */
BLOCKMOD_API blockmod_status blockmod_builder_add_edge(blockmod_builder *builder, uint32_t source,
                                                       uint32_t target, double weight);

/** Makes the graph and leaves the builder empty, ready for another. Costs O(n + m). */
BLOCKMOD_API blockmod_status blockmod_builder_finish(blockmod_builder *builder,
                                                     blockmod_graph **graph);

BLOCKMOD_END_DECLS

#endif
