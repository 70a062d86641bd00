/* Sharing the assembly of a graph among threads. Each takes a part of the arcs or of the rows, and
 * has a cursor of its own in every row. The parts' entries follow each other in order, so a row
 * comes out the same for any number of parts. */
#ifndef BM_GRAPH_PARTS_H
#define BM_GRAPH_PARTS_H

#include "base/team.h"
#include "graph/triangle.h"

enum { BM_MAX_PARTS = 64 };

struct bm_parts {
    bm_team *team;
    uint32_t count;
    uint32_t row_count;
    uint64_t *cursors; /* row_count + 1 for each part but the last */
    /* Where each part starts, and the last ends, as of bm_parts_divide(). */
    uint32_t rows[BM_MAX_PARTS + 1];
    uint64_t entries[BM_MAX_PARTS + 1];
};

typedef void (*bm_part_job)(void *context, uint32_t part);

/* Makes as many parts as are worth a thread. Clear them afterwards even if this fails. */
blockmod_status bm_parts_start(bm_parts *parts, uint32_t threads, uint32_t row_count,
                               uint64_t entry_count);
void bm_parts_clear(bm_parts *parts);

void bm_parts_run(const bm_parts *parts, bm_part_job job, void *context);

/* Gives each part whole rows, with about as much work as any other. */
void bm_parts_divide(bm_parts *parts, const uint64_t *offsets);

/* A part's count or cursor for each row, at [row + 1]. The last part uses `offsets`, so that
 * filling the rows leaves these finished. */
static inline uint64_t *bm_part_cursors(const bm_parts *parts, uint32_t part, uint64_t *offsets)
{
    return part + 1 < parts->count ? parts->cursors + part * ((size_t)parts->row_count + 1)
                                   : offsets;
}

/* The rows, with a part's cursors for their offsets. */
static inline bm_triangle bm_part_view(const bm_parts *parts, uint32_t part, bm_triangle rows)
{
    rows.offsets = bm_part_cursors(parts, part, rows.offsets);
    return rows;
}

/* Gives the part's cursors, all 0. */
uint64_t *bm_part_start_counting(const bm_parts *parts, uint32_t part, uint64_t *offsets);

/* Counts, in the part's cursors, how often its rows have each column. */
void bm_part_count_columns(const bm_parts *parts, uint32_t part, const uint32_t *columns,
                           uint64_t *offsets);

/* Turns each part's counts into the places at which it will fill the rows. */
void bm_parts_place(const bm_parts *parts, uint64_t *offsets);

/* Brings the parts together after each has shortened its own rows from its first entry on. */
void bm_parts_close_gaps(const bm_parts *parts, bm_triangle *rows);

#endif
