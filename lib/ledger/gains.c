#include "ledger/gains.h"

#include "base/memory.h"

/* A listed cell costs as much as about this many in a whole row. */
enum { COST_OF_LISTING = 16 };

static uint32_t most_cells(uint32_t block_count)
{
    return block_count > BM_NARROW_STRIDE ? block_count * (block_count / COST_OF_LISTING) : 0;
}

blockmod_status bm_gains_init(bm_gains *pattern, uint32_t capacity)
{
    *pattern = (bm_gains){0};
    pattern->rows = bm_alloc_lines((uint64_t)capacity * bm_stride(capacity), sizeof *pattern->rows);
    pattern->diagonal = bm_alloc_lines(bm_stride(capacity), sizeof *pattern->diagonal);
    if (pattern->rows == NULL || pattern->diagonal == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    if (most_cells(capacity) == 0) {
        return BLOCKMOD_OK;
    }
    pattern->starts = bm_alloc_zeroed((uint64_t)capacity + 1, sizeof *pattern->starts);
    pattern->cells = bm_alloc(most_cells(capacity), sizeof *pattern->cells);
    return pattern->starts && pattern->cells ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

void bm_gains_clear(bm_gains *pattern)
{
    bm_free_lines(pattern->rows);
    bm_free_lines(pattern->diagonal);
    free(pattern->starts);
    free(pattern->cells);
    *pattern = (bm_gains){0};
}

/* The value that most of a row holds, if there is one: the vote of Boyer and Moore. */
static float background_of(const float *row, uint32_t length)
{
    float leader = row[0];
    uint32_t lead = 0;
    for (uint32_t b = 0; b < length; b++) {
        leader = lead == 0 ? row[b] : leader;
        lead = row[b] == leader ? lead + 1 : lead - 1;
    }
    return leader;
}

/* Returns false if too many cells differ from their rows' backgrounds. */
static bool list_cells(const bm_gains *pattern, uint32_t block_count)
{
    const uint32_t most = most_cells(block_count);
    uint32_t count = 0;
    for (uint32_t c = 0; c < block_count; c++) {
        const float *row = pattern->rows + c * bm_stride(block_count);
        const float background = background_of(row, block_count);
        for (uint32_t b = 0; b < block_count; b++) {
            if (row[b] == background) {
                continue;
            }
            if (count == most) {
                return false;
            }
            pattern->cells[count++] = (bm_rise){(bm_label)b, row[b] - background};
        }
        pattern->starts[c + 1] = count;
    }
    return true;
}

void bm_gains_set(bm_gains *pattern, uint32_t block_count, const double *values, double sign,
                  bool transposes)
{
    const size_t stride = bm_stride(block_count);
    const size_t step = transposes ? block_count : 1;
    float largest = 0;
    for (size_t c = 0; c < block_count; c++) {
        const double *line = values + (transposes ? c : c * block_count);
        float *row = pattern->rows + c * stride;
        for (size_t b = 0; b < block_count; b++) {
            row[b] = (float)(sign * line[b * step]);
            largest = fabsf(row[b]) > largest ? fabsf(row[b]) : largest;
        }
        memset(row + block_count, 0, (stride - block_count) * sizeof *row);
        pattern->diagonal[c] = row[c] / 2;
    }
    pattern->largest = largest;
    pattern->is_sparse = most_cells(block_count) > 0 && list_cells(pattern, block_count);
}
