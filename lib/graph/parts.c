#include "graph/parts.h"

#include "base/memory.h"

#include <string.h>

/* A pass over fewer entries takes little longer than starting a thread. */
enum { FEWEST_ENTRIES = 1 << 15 };

/* Leaving a row is a mispredicted branch, which costs as much as this many entries. */
enum { ROW_COST = 4 };

static uint64_t work_before(const uint64_t *offsets, uint32_t row)
{
    return offsets[row] + (uint64_t)ROW_COST * row;
}

static uint64_t least(uint64_t first, uint64_t second)
{
    return first < second ? first : second;
}

blockmod_status bm_parts_start(bm_parts *parts, uint32_t threads, uint32_t row_count,
                               uint64_t entry_count)
{
    /* The cursors must not outweigh the entries. */
    const uint64_t affordable = 2 + entry_count / ((uint64_t)row_count + 1);
    const uint64_t count =
        least(least(threads, BM_MAX_PARTS), least(affordable, entry_count / FEWEST_ENTRIES));
    *parts = (bm_parts){.count = count > 1 ? (uint32_t)count : 1, .row_count = row_count};
    parts->cursors =
        bm_alloc((parts->count - 1) * ((uint64_t)row_count + 1), sizeof *parts->cursors);
    parts->team = bm_team_start(parts->count);
    return parts->cursors != NULL ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

void bm_parts_clear(bm_parts *parts)
{
    bm_team_end(parts->team);
    free(parts->cursors);
    *parts = (bm_parts){0};
}

typedef struct {
    bm_part_job job;
    void *context;
} task;

static void run_part(void *context, uint32_t part, uint32_t worker)
{
    const task *given = context;
    (void)worker;
    given->job(given->context, part);
}

void bm_parts_run(const bm_parts *parts, bm_part_job job, void *context)
{
    bm_watch unwatched;
    bm_watch_start(&unwatched, NULL, NULL, 0);
    bm_team_run(parts->team, parts->count, run_part, &(task){job, context}, &unwatched);
}

void bm_parts_divide(bm_parts *parts, const uint64_t *offsets)
{
    const uint64_t share = work_before(offsets, parts->row_count) / parts->count;
    uint32_t low = 0;
    for (uint32_t part = 0; part < parts->count; part++) {
        for (uint32_t high = parts->row_count; low < high;) {
            const uint32_t middle = low + (high - low) / 2;
            if (work_before(offsets, middle) < part * share) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        parts->rows[part] = low;
        parts->entries[part] = offsets[low];
    }
    parts->rows[parts->count] = parts->row_count;
    parts->entries[parts->count] = offsets[parts->row_count];
}

uint64_t *bm_part_start_counting(const bm_parts *parts, uint32_t part, uint64_t *offsets)
{
    return memset(bm_part_cursors(parts, part, offsets), 0,
                  ((size_t)parts->row_count + 1) * sizeof *offsets);
}

void bm_part_count_columns(const bm_parts *parts, uint32_t part, const uint32_t *columns,
                           uint64_t *offsets)
{
    uint64_t *counts = bm_part_start_counting(parts, part, offsets);
    for (uint64_t at = parts->entries[part], end = parts->entries[part + 1]; at < end; at++) {
        counts[(columns[at] & ~BM_DOWNWARD) + 1]++;
    }
}

void bm_parts_place(const bm_parts *parts, uint64_t *offsets)
{
    uint64_t total = 0;
    for (uint32_t row = 0; row < parts->row_count; row++) {
        for (uint32_t part = 0; part < parts->count; part++) {
            uint64_t *cursor = &bm_part_cursors(parts, part, offsets)[row + 1];
            const uint64_t size = *cursor;
            *cursor = total;
            total += size;
        }
    }
}

void bm_parts_close_gaps(const bm_parts *parts, bm_triangle *rows)
{
    for (uint32_t part = 1; part < parts->count; part++) {
        const uint32_t first = parts->rows[part];
        const uint32_t end = parts->rows[part + 1];
        const uint64_t start = parts->entries[part];
        const uint64_t gap = start - rows->offsets[first];
        if (first == end || gap == 0) {
            continue;
        }
        bm_move_entries(rows, start - gap, start, rows->offsets[end] - start);
        for (uint32_t row = first; row < end; row++) {
            rows->offsets[row + 1] -= gap;
        }
    }
}
