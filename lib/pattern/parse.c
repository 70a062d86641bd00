/* Patterns from text. */
#include "base/number.h"
#include "pattern/pattern.h"

#include <stdbool.h>
#include <string.h>

/* Reads the cell at `*at` and steps to the next cell or to the end of the row. */
typedef blockmod_status (*cell_reader)(const char **at, double *value);

static bool ends_row(char c)
{
    return c == '/' || c == '\0';
}

static const char *past_blanks(const char *at)
{
    return at + strspn(at, " \t");
}

static blockmod_status read_sign(const char **at, double *value)
{
    const char sign = *(*at)++;
    *value = (sign == '+' || sign == '1') - (sign == '-');
    *at = past_blanks(*at);
    return BLOCKMOD_OK;
}

static blockmod_status read_number(const char **at, double *value)
{
    const size_t length = strcspn(*at, ",/ \t");
    if (!bm_parse_number(*at, length, '.', value)) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "\"%.*s\" is not a number, and a row of signs holds only +, - and 0",
                       length < 100 ? (int)length : 100, *at);
    }
    *value += 0.0; /* -0 becomes 0 */
    *at = past_blanks(*at + length);
    if (**at == ',') {
        *at = past_blanks(*at + 1);
    }
    return BLOCKMOD_OK;
}

static bool holds_only(const char *text, const char *characters)
{
    return text[strspn(text, characters)] == '\0';
}

/* "10/01" cannot be rows of one number each, so it is read a digit a cell, as signs are. */
static cell_reader reader_for(const char *text, uint32_t row_count)
{
    const bool signs = holds_only(text, "+-0/ \t") || (row_count > 1 && holds_only(text, "01/"));
    return signs ? read_sign : read_number;
}

static blockmod_status read_row(const char **at, cell_reader read_cell, uint32_t row,
                                blockmod_pattern *pattern)
{
    const uint32_t count = pattern->block_count;
    size_t cells = 0;
    for (*at = past_blanks(*at); !ends_row(**at); cells++) {
        double value = 0;
        if (read_cell(at, &value) != BLOCKMOD_OK) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "cell (%u, %zu) of the pattern: %s", row, cells,
                           blockmod_last_error());
        }
        if (cells < count) {
            pattern->values[(size_t)row * count + cells] = value;
        }
    }
    if (cells != count) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the pattern is not square: row %u (from 0) has length %zu, but the number "
                       "of rows, which / separates, is %u",
                       row, cells, count);
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_rows(const char *text, blockmod_pattern *pattern)
{
    const cell_reader read_cell = reader_for(text, pattern->block_count);
    for (uint32_t row = 0; row < pattern->block_count; row++, text++) {
        BM_TRY(read_row(&text, read_cell, row, pattern));
    }
    return BLOCKMOD_OK;
}

static uint32_t count_rows(const char *text)
{
    uint32_t rows = 1;
    for (; *text != '\0' && rows < UINT32_MAX; text++) {
        rows += *text == '/';
    }
    return rows;
}

/* May leave a pattern even on failure. */
static blockmod_status read_pattern(const char *text, blockmod_pattern **pattern)
{
    if (*text == '\0') {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the pattern is empty");
    }
    if (strchr("+-.0123456789", *text) == NULL) {
        return bm_pattern_named(text, pattern);
    }
    BM_TRY(bm_pattern_blank(count_rows(text), pattern));
    return read_rows(text, *pattern);
}

static blockmod_status parse(const char *text, bool directed, blockmod_pattern **pattern)
{
    blockmod_status status = read_pattern(past_blanks(text), pattern);
    if (status == BLOCKMOD_OK) {
        status = bm_check_matrix((*pattern)->block_count, (*pattern)->values, directed, "pattern",
                                 BLOCKMOD_ERROR_FORMAT);
    }
    if (status != BLOCKMOD_OK) {
        blockmod_pattern_free(*pattern);
        *pattern = NULL;
    }
    return status;
}

blockmod_status blockmod_pattern_parse(const char *text, blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(text);
    return parse(text, false, pattern);
}

blockmod_status blockmod_pattern_parse_directed(const char *text, blockmod_pattern **pattern)
{
    BM_REQUIRE_OUTPUT(pattern);
    BM_REQUIRE(text);
    return parse(text, true, pattern);
}
