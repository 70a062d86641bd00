/* One triangle of the adjacency matrix, diagonal included: the stage between arcs and a graph.
 * It holds each link once, so with direction it spreads over the whole matrix. */
#ifndef BM_GRAPH_TRIANGLE_H
#define BM_GRAPH_TRIANGLE_H

#include "base/hints.h"
#include "graph/assemble.h"

#include <string.h>

/* Marks a column whose arc ran from the higher node to the lower. Node numbers leave it free. */
#define BM_DOWNWARD UINT32_C(0x80000000)

/* All zero is safe to clear. */
typedef struct {
    uint32_t row_count;
    uint64_t *offsets; /* row_count + 1 places in `columns` and `weights` */
    uint32_t *columns;
    double *weights; /* NULL if all are 1 */
} bm_triangle;

typedef struct bm_parts bm_parts;

static inline double bm_triangle_weight(const bm_triangle *triangle, uint64_t place)
{
    return triangle->weights != NULL ? triangle->weights[place] : 1;
}

/* A loop that appends to scattered rows looks this many entries ahead. */
enum { BM_FAR = 48, BM_NEAR = 24 };

/* Fetches the cursor of a row that will be appended to later, and the end of one due sooner. */
BM_INLINE void bm_fetch_rows(const bm_triangle *rows, uint32_t later, uint32_t sooner)
{
    BM_PREFETCH(&rows->offsets[later + 1]);
    BM_PREFETCH(&rows->columns[rows->offsets[sooner + 1]]);
    if (rows->weights != NULL) {
        BM_PREFETCH(&rows->weights[rows->offsets[sooner + 1]]);
    }
}

/* Appends at the row's cursor, which is offsets[row + 1]. */
static inline void bm_append_entry(bm_triangle *rows, uint32_t row, uint32_t column, double weight)
{
    const uint64_t place = rows->offsets[row + 1]++;
    rows->columns[place] = column;
    if (rows->weights != NULL) {
        rows->weights[place] = weight;
    }
}

static inline void bm_move_entries(bm_triangle *rows, uint64_t to, uint64_t from, uint64_t count)
{
    if (to != from) {
        memmove(rows->columns + to, rows->columns + from, (size_t)count * sizeof *rows->columns);
    }
    if (to != from && rows->weights != NULL) {
        memmove(rows->weights + to, rows->weights + from, (size_t)count * sizeof *rows->weights);
    }
}

/* Files each arc in the row of its lower node, or if directed in that of its target, unmarked. */
blockmod_status bm_triangle_from_arcs(const bm_arcs *arcs, bool directed, const bm_parts *parts,
                                      bm_triangle *upper);

/* Replaces a triangle with its transpose, whose rows are in ascending order. It takes over the
 * memory of `spent` and leaves it empty, since fresh pages cost more than the sorting does. */
blockmod_status bm_triangle_transpose(bm_triangle *triangle, bm_parts *parts, bm_arcs *spent);

/* Leaves one unmarked entry for each pair in sorted rows, and notes what was merged. */
blockmod_status bm_triangle_merge(bm_triangle *triangle, bm_parts *parts, bm_repeats repeats,
                                  bm_notes *notes);

/* Makes a merged triangle without a diagonal into the graph's rows, and leaves it empty. */
blockmod_status bm_triangle_mirror(bm_triangle *lower, bm_parts *parts, blockmod_graph *graph);

void bm_triangle_clear(bm_triangle *triangle);

#endif
