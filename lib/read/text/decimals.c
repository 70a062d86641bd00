#include "read/text/decimals.h"

#include "base/number.h"

#include <inttypes.h>
#include <math.h>

static const char marks[] = ".,";

/* Typeset text has the minus sign U+2212. */
static bool parse(bm_span text, char mark, double *value)
{
    const bm_span minus = bm_span_of("\xE2\x88\x92");
    const bool negated = bm_span_opens(text, minus.text[0]) && bm_span_starts(text, minus.text);
    text = bm_span_after(text, negated ? minus.length : 0);
    if (!bm_parse_number(text.text, text.length, mark, value)) {
        return false;
    }
    *value = negated ? -*value : *value;
    return true;
}

bool bm_is_numeric(bm_span text)
{
    double value = 0;
    return text.length > 0 && !bm_is_letter(text.text[text.length - 1]) &&
           (parse(text, '.', &value) || parse(text, ',', &value));
}

/* True of the shape of 1,234 and 123,456. */
static bool may_group_thousands(bm_span text, size_t mark_at)
{
    uint64_t digits = 0;
    return mark_at >= 1 && mark_at <= 3 && text.text[0] != '0' && text.text[0] != '-' &&
           text.length == mark_at + 4 && bm_parse_count(bm_span_after(text, mark_at + 1), &digits);
}

static bool underflows(bm_span text, double value)
{
    for (size_t i = 0; value == 0 && i < text.length && bm_lower(text.text[i]) != 'e'; i++) {
        if (bm_is_digit(text.text[i]) && text.text[i] != '0') {
            return true;
        }
    }
    return false;
}

/* C's form 0x1.8p+1, in which graph-tool writes its reals. */
static bool parse_hexadecimal(bm_span text, double *value)
{
    const bool negated = bm_span_opens(text, '-');
    text = bm_span_after(text, negated);
    const bm_span digits = bm_span_before(text, 'p');
    const size_t point = bm_span_before(digits, '.').length;
    double mantissa = 0;
    double exponent = 0;
    if (!bm_span_starts(text, "0x") || digits.length == text.length || digits.length < 3 ||
        text.length > 40 ||
        !bm_parse_number(text.text + digits.length + 1, text.length - digits.length - 1, '.',
                         &exponent) ||
        !(fabs(exponent) <= 1074) || exponent != floor(exponent)) {
        return false;
    }
    for (size_t i = 2; i < digits.length; i++) {
        const size_t digit = bm_hexadecimal_digit(digits.text[i]);
        if (i != point && digit == 16) {
            return false;
        }
        mantissa = i != point ? mantissa * 16 + (double)digit : mantissa;
        exponent -= i > point ? 4 : 0;
    }
    *value = ldexp(negated ? -mantissa : mantissa, (int)exponent);
    return true;
}

static blockmod_status record_mark(bm_decimals *seen, size_t mark, bm_span text, uint64_t line)
{
    const size_t mark_at = bm_span_before(text, marks[mark]).length;
    if (mark_at == text.length) {
        return BLOCKMOD_OK;
    }
    if (seen->first_line[1 - mark] > 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "\"%.*s\" has '%c' where line %" PRIu64 " has '%c', so one may separate "
                       "thousands: use one decimal mark and no other",
                       BM_SHOW(text), marks[mark], seen->first_line[1 - mark], marks[1 - mark]);
    }
    seen->first_line[mark] = seen->first_line[mark] > 0 ? seen->first_line[mark] : line;
    seen->certain[mark] = seen->certain[mark] || !may_group_thousands(text, mark_at);
    return BLOCKMOD_OK;
}

blockmod_status bm_read_decimal(bm_decimals *seen, bm_span text, uint64_t line, double *value)
{
    uint64_t whole = 0;
    if (text.length <= 15 && bm_parse_count(text, &whole)) {
        *value = (double)whole;
        return BLOCKMOD_OK;
    }
    for (size_t mark = 0; mark < 2; mark++) {
        if (!parse(text, marks[mark], value)) {
            continue;
        }
        if (underflows(text, *value)) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "\"%.*s\" is too small to hold", BM_SHOW(text));
        }
        return record_mark(seen, mark, text, line);
    }
    if (parse_hexadecimal(text, value)) {
        return BLOCKMOD_OK;
    }
    const bool grouped = text.length > 4 && bm_is_digit(text.text[0]) &&
                         bm_is_digit(text.text[text.length - 1]) &&
                         (bm_span_has(text, ',') || bm_span_has(text, '.'));
    return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "\"%.*s\" is not a number%s", BM_SHOW(text),
                   grouped ? " (remove any thousands separators)" : "");
}

bool bm_peek_decimal(const bm_decimals *seen, bm_span text, double *value)
{
    bm_decimals after = *seen;
    return bm_read_decimal(&after, text, 1, value) == BLOCKMOD_OK &&
           after.first_line[0] == seen->first_line[0] && after.certain[0] == seen->certain[0] &&
           after.first_line[1] == seen->first_line[1] && after.certain[1] == seen->certain[1];
}

blockmod_status bm_review_decimals(const bm_decimals *seen, char separator, bm_scanner *scanner)
{
    if (seen->first_line[1] > 0 && !seen->certain[1] && separator != ';') {
        scanner->line = seen->first_line[1];
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the comma in a number such as 1,234 may mark decimals or thousands: "
                       "write 1.234 or 1234");
    }
    if (seen->first_line[1] > 0) {
        return bm_notes_add(&scanner->notes, "numbers were read with a decimal comma");
    }
    if (seen->first_line[0] > 0 && !seen->certain[0] && separator == ';') {
        return bm_notes_add(&scanner->notes, "the point in numbers such as 1.234 was read as a "
                                             "decimal mark, not as a thousands separator");
    }
    return BLOCKMOD_OK;
}
