/* NIST's Matrix Market format, both coordinate and array. */
#include "read/format/formats.h"

#include <inttypes.h>

typedef struct {
    bm_draft *draft;
    bool dense;
    bool pattern;
    bool complex_values;
    bool triangular; /* the lower triangle stands for both */
    bool skew;
    uint32_t row_count;
    uint32_t column_count;
    uint64_t entry_count;
    uint32_t row; /* of the entry being read */
    uint32_t column;
    bool extra_values;
    bm_buffer opposite; /* of the current value */
} mtx;

static blockmod_status check_values(const mtx *file)
{
    const bm_draft *draft = file->draft;
    const bool weighted = !bm_draft_has(draft, BLOCKMOD_READ_UNWEIGHTED);
    if (file->complex_values && weighted) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the matrix has complex weights; --unweighted ignores weights");
    }
    const bool cancels = bm_draft_has(draft, BLOCKMOD_READ_NEGATIVE_KEEP) &&
                         !bm_draft_has(draft, BLOCKMOD_READ_DIRECTED) && !draft->two_mode;
    if (file->skew && (cancels || (weighted && !bm_draft_reads_signs(draft)))) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "a skew-symmetric matrix has opposite weights in a pair's two directions; "
                       "--directed with --negative keep reads both, --negative drop the positive "
                       "one, and --unweighted alone makes each pair an edge");
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_banner(mtx *file)
{
    bm_span rest = bm_buffer_span(&file->draft->preamble.banner);
    const bm_span object = bm_take_word(&rest);
    const bm_span storage = bm_take_word(&rest);
    const bm_span field = bm_take_word(&rest);
    const bm_span symmetry = bm_take_word(&rest);
    file->dense = bm_span_is(storage, "array");
    file->pattern = bm_span_is(field, "pattern");
    file->complex_values = bm_span_is(field, "complex");
    file->triangular = bm_span_among(symmetry, "symmetric skew-symmetric hermitian");
    file->skew = bm_span_is(symmetry, "skew-symmetric");
    if (!bm_span_is(object, "matrix") || !bm_span_among(storage, "coordinate array") ||
        !bm_span_among(field, "real double integer unsigned-integer complex pattern") ||
        !(file->triangular || bm_span_is(symmetry, "general")) || (file->dense && file->pattern)) {
        return BM_FAIL(
            BLOCKMOD_ERROR_FORMAT,
            "the banner must read like \"%%%%MatrixMarket matrix coordinate real general\"");
    }
    return check_values(file);
}

static blockmod_status read_sizes(mtx *file)
{
    bm_span line;
    if (!bm_scan_content(file->draft->scanner, &line)) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the size line is missing: is the file truncated?");
    }
    BM_TRY(bm_read_node_count(bm_take_word(&line), &file->row_count));
    BM_TRY(bm_read_node_count(bm_take_word(&line), &file->column_count));
    const uint64_t rows = file->row_count;
    file->entry_count = !file->triangular ? rows * file->column_count
                                          : rows * (rows + 1) / 2 - (file->skew ? rows : 0);
    if ((!file->dense && !bm_parse_count(bm_take_word(&line), &file->entry_count)) ||
        line.length > 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the size line must give the rows%s",
                       file->dense ? " and columns" : ", columns and entries");
    }
    if (file->triangular && file->row_count != file->column_count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "a symmetric matrix must be square");
    }
    file->draft->two_mode |= file->row_count != file->column_count;
    file->row = file->skew;
    return BLOCKMOD_OK;
}

static blockmod_status negate(mtx *file, bm_span *value)
{
    const bool negative = bm_span_opens(*value, '-');
    BM_TRY(bm_buffer_set(&file->opposite, bm_span_of(negative ? "" : "-")));
    BM_TRY(bm_buffer_append(&file->opposite,
                            bm_span_after(*value, negative || bm_span_opens(*value, '+'))));
    *value = bm_buffer_span(&file->opposite);
    return BLOCKMOD_OK;
}

/* Adds the current entry, and its mirror image where sides, direction or sign make that another. */
static blockmod_status add_entry(mtx *file, bm_span value)
{
    bm_draft *draft = file->draft;
    const bool opposed = file->skew && bm_draft_reads_signs(draft);
    BM_TRY(bm_draft_add_cell(draft, file->row, file->column, value));
    if (!file->triangular || file->row == file->column ||
        !(opposed || draft->two_mode || bm_draft_has(draft, BLOCKMOD_READ_DIRECTED))) {
        return BLOCKMOD_OK;
    }
    BM_TRY(opposed ? negate(file, &value) : BLOCKMOD_OK);
    return bm_draft_add_cell(draft, file->column, file->row, value);
}

static blockmod_status read_value(mtx *file, bm_span rest)
{
    bm_span value = bm_take_word(&rest);
    if (file->complex_values) {
        double real = 0;
        const bm_span imaginary = bm_take_word(&rest);
        BM_TRY(bm_read_decimal(&file->draft->decimals, value, file->draft->scanner->line, &real));
        value = real != 0 && imaginary.length > 0 ? value : imaginary;
    }
    file->extra_values |= rest.length > 0 || (file->pattern && value.length > 0);
    if (file->pattern || (value.length == 0 && !file->draft->preamble.matrix_market)) {
        value = bm_span_of("1");
    }
    if (value.length == 0 || (file->dense && rest.length > 0)) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "an entry needs one value: is the file truncated?");
    }
    return add_entry(file, value);
}

static blockmod_status read_entry(mtx *file, bm_span line)
{
    if (!file->dense) {
        BM_TRY(bm_read_node_number(bm_take_word(&line), file->row_count, &file->row));
        BM_TRY(bm_read_node_number(bm_take_word(&line), file->column_count, &file->column));
        return read_value(file, line);
    }
    BM_TRY(read_value(file, line));
    /* An array runs down each column in turn. */
    if (++file->row == file->row_count) {
        file->column++;
        file->row = file->triangular ? file->column + file->skew : 0;
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_file(mtx *file)
{
    bm_draft *draft = file->draft;
    BM_TRY(draft->preamble.matrix_market
               ? read_banner(file)
               : bm_notes_add(bm_draft_notes(draft), "the Matrix Market banner is missing, so the "
                                                     "first line was read as the size"));
    BM_TRY(read_sizes(file));
    uint64_t count = 0;
    for (bm_span line; bm_scan_content(draft->scanner, &line); count++) {
        if (count == file->entry_count) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                           "more entries follow than the %" PRIu64 " that the size line promises",
                           count);
        }
        BM_TRY(read_entry(file, line));
    }
    if (count < file->entry_count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the file is truncated: it ends after %" PRIu64 " of %" PRIu64 " entries",
                       count, file->entry_count);
    }
    /* A pattern has no values on its diagonal that could be misread. */
    draft->diagonal_cells = file->pattern ? 0 : draft->diagonal_cells;
    if (file->extra_values) {
        BM_TRY(bm_notes_add(bm_draft_notes(draft), "entries have more values than the banner "
                                                   "declares, and those were ignored"));
    }
    return bm_draft_declare(draft, file->row_count, draft->two_mode ? file->column_count : 0);
}

blockmod_status bm_read_mtx(bm_draft *draft)
{
    mtx file = {.draft = draft};
    const blockmod_status status = read_file(&file);
    bm_buffer_clear(&file.opposite);
    return status;
}
