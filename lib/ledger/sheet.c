#include "ledger/sheet.h"

#include "base/memory.h"

#include <math.h>
#include <string.h>

static blockmod_status allocate_rows(bm_rows *pattern, uint32_t capacity)
{
    pattern->rows = bm_alloc((uint64_t)capacity * bm_stride(capacity), sizeof *pattern->rows);
    pattern->diagonal = bm_alloc_zeroed(bm_stride(capacity), sizeof *pattern->diagonal);
    return pattern->rows && pattern->diagonal ? BLOCKMOD_OK : BLOCKMOD_ERROR_MEMORY;
}

blockmod_status bm_sheet_init(bm_sheet *sheet, const bm_level *level, uint32_t capacity,
                              double gamma)
{
    /* Past this, edges are already invisible beside the null model, and floats would overflow. */
    gamma = fmin(gamma, 1e12);
    const size_t stride = bm_stride(capacity);
    *sheet =
        (bm_sheet){.level = level, .stride = stride, .pull = (float)(gamma / level->degree_sum)};
    const bm_null null = {.gamma = gamma,
                          .layers = 1,
                          .ends = 1,
                          .normaliser = level->degree_sum,
                          .mass_sums = {level->degree_sum}};
    BM_TRY(bm_tally_init(&sheet->tally, capacity, &null));
    BM_TRY(allocate_rows(&sheet->pattern, capacity));
    BM_TRY(allocate_rows(&sheet->null_pattern, capacity));
    sheet->null_field = bm_alloc(stride, sizeof *sheet->null_field);
    sheet->barrier = bm_alloc(stride, sizeof *sheet->barrier);
    sheet->links = bm_alloc_zeroed(stride, sizeof *sheet->links);
    sheet->linked = bm_alloc(stride + 1, sizeof *sheet->linked);
    return sheet->null_field && sheet->barrier && sheet->links && sheet->linked
               ? BLOCKMOD_OK
               : BLOCKMOD_ERROR_MEMORY;
}

void bm_sheet_clear(bm_sheet *sheet)
{
    bm_tally_clear(&sheet->tally);
    free(sheet->pattern.rows);
    free(sheet->pattern.diagonal);
    free(sheet->null_pattern.rows);
    free(sheet->null_pattern.diagonal);
    free(sheet->null_field);
    free(sheet->barrier);
    free(sheet->links);
    free(sheet->linked);
    *sheet = (bm_sheet){0};
}

void bm_sheet_resize(bm_sheet *sheet, uint32_t block_count)
{
    sheet->tally.block_count = block_count;
    sheet->stride = bm_stride(block_count);
    for (size_t b = 0; b < sheet->stride; b++) {
        sheet->barrier[b] = b < block_count ? 0 : -1e37F;
    }
}

void bm_sheet_reset(bm_sheet *sheet, uint32_t block_count)
{
    bm_sheet_resize(sheet, block_count);
    memset(sheet->tally.sigma, 0, (size_t)block_count * block_count * sizeof *sheet->tally.sigma);
    memset(sheet->tally.totals, 0, block_count * sizeof *sheet->tally.totals);
}

void bm_sheet_count_totals(bm_sheet *sheet, uint32_t block_count)
{
    bm_sheet_reset(sheet, block_count);
    for (uint32_t node = 0; node < sheet->level->node_count; node++) {
        sheet->tally.totals[sheet->labels[node]] += sheet->level->masses[node].degree;
    }
}

void bm_sheet_count(bm_sheet *sheet, uint32_t first, uint32_t end)
{
    const bm_level *level = sheet->level;
    const size_t blocks = sheet->tally.block_count;
    for (uint32_t node = first; node < end; node++) {
        const bm_label label = sheet->labels[node];
        double *sums = sheet->tally.sigma + label * blocks;
        for (uint64_t at = level->offsets[node]; at < level->offsets[node + 1]; at++) {
            sums[sheet->labels[level->neighbours[at]]] += bm_level_weight(level, at);
        }
        sums[label] += level->masses[node].inner;
        sheet->tally.totals[label] += level->masses[node].degree;
    }
}

void bm_sheet_settle(bm_sheet *sheet)
{
    const size_t blocks = sheet->tally.block_count;
    double *sigma = sheet->tally.sigma;
    for (size_t a = 0; a < blocks; a++) {
        for (size_t b = 0; b < a; b++) {
            sigma[a * blocks + b] = sigma[b * blocks + a] =
                (sigma[a * blocks + b] + sigma[b * blocks + a]) / 2;
        }
    }
}

static void set_rows(const bm_sheet *sheet, const bm_rows *pattern, const double *values)
{
    const size_t blocks = sheet->tally.block_count;
    for (size_t a = 0; a < blocks; a++) {
        float *row = pattern->rows + a * sheet->stride;
        for (size_t b = 0; b < sheet->stride; b++) {
            row[b] = b < blocks ? (float)values[a * blocks + b] : 0;
        }
        pattern->diagonal[a] = row[a] / 2;
    }
}

void bm_sheet_set_pattern(bm_sheet *sheet, const double *values)
{
    set_rows(sheet, &sheet->pattern, values);
    bm_sheet_set_null_pattern(sheet, values);
}

void bm_sheet_set_null_pattern(bm_sheet *sheet, const double *values)
{
    set_rows(sheet, &sheet->null_pattern, values);
    bm_sheet_renew_field(sheet);
}

static void add_row(const bm_sheet *sheet, size_t block, float factor, float *restrict sums)
{
    bm_row_add(sums, factor, sheet->pattern.rows + block * sheet->stride, sheet->stride);
}

void bm_sheet_renew_field(bm_sheet *sheet)
{
    memset(sheet->null_field, 0, sheet->stride * sizeof *sheet->null_field);
    for (size_t c = 0; c < sheet->tally.block_count; c++) {
        bm_row_add(sheet->null_field, (float)sheet->tally.totals[c],
                   sheet->null_pattern.rows + c * sheet->stride, sheet->stride);
    }
}

void bm_sheet_gather_wide(const bm_sheet *sheet, uint32_t node, float *restrict scores)
{
    const bm_level *level = sheet->level;
    size_t count = 0;
    for (uint64_t at = level->offsets[node]; at < level->offsets[node + 1]; at++) {
        const bm_label label = sheet->labels[level->neighbours[at]];
        const float weight = bm_level_weight(level, at);
        sheet->linked[count] = label;
        count += sheet->links[label] == 0 && weight > 0 ? 1 : 0;
        sheet->links[label] += weight;
    }
    for (size_t i = 0; i < count; i++) {
        add_row(sheet, sheet->linked[i], sheet->links[sheet->linked[i]], scores);
        sheet->links[sheet->linked[i]] = 0;
    }
}

static float weight_between(const bm_level *level, uint32_t first, uint32_t second)
{
    for (uint64_t at = level->offsets[first]; at < level->offsets[first + 1]; at++) {
        if (level->neighbours[at] == second) {
            return bm_level_weight(level, at);
        }
    }
    return 0;
}

float bm_sheet_pair_scores(const bm_sheet *sheet, uint32_t first, uint32_t second,
                           float *first_scores, float *second_scores)
{
    const bm_mass *masses = sheet->level->masses;
    const float coupling = weight_between(sheet->level, first, second) -
                           sheet->pull * masses[first].degree * masses[second].degree;
    bm_sheet_scores(sheet, first, sheet->stride, first_scores);
    bm_sheet_scores(sheet, second, sheet->stride, second_scores);
    add_row(sheet, sheet->labels[second], -coupling, first_scores);
    add_row(sheet, sheet->labels[first], -coupling, second_scores);
    return coupling;
}
