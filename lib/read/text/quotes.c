#include "read/text/quotes.h"

/* Past the end of the text too. */
static bool is_blank_at(bm_span text, size_t at)
{
    return at >= text.length || (unsigned char)text.text[at] <= ' ';
}

static bool is_line_end_at(bm_span text, size_t at)
{
    return at >= text.length || text.text[at] == '\r' || text.text[at] == '\n';
}

/* Judges a \" just taken, by the rest of its line up to the next quote. `paired` says that it would
 * close an earlier inner quote. */
static bool string_goes_on(bm_scanner *scanner, bool paired)
{
    const bm_span ahead = bm_scan_peek_until(scanner, "\"\r\n", 2);
    size_t stop = 0;
    while (!is_line_end_at(ahead, stop) && ahead.text[stop] != '"') {
        stop++;
    }
    if (!is_blank_at(ahead, 0) && ahead.text[0] != ']') {
        return true;
    }
    if (is_line_end_at(ahead, stop)) {
        return paired;
    }
    /* A quote that opens another string follows a key and a blank, and is followed by text. */
    return !is_blank_at(ahead, stop - 1) || is_line_end_at(ahead, stop + 1);
}

blockmod_status bm_scan_gml_string(bm_scanner *scanner, bm_buffer *text)
{
    const uint64_t line = scanner->line;
    bm_span run;
    text->length = 0;
    for (bool paired = false; bm_scan_through(scanner, "\"", &run); paired = !paired) {
        const bool escaped = bm_span_closes(run, '\\');
        BM_TRY(bm_buffer_append(text, run));
        if (text->length > BM_MAX_LINE_LENGTH) {
            return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "a string is past the limit of %d bytes",
                           BM_MAX_LINE_LENGTH);
        }
        if (!escaped || !string_goes_on(scanner, paired)) {
            return BLOCKMOD_OK;
        }
        text->text[text->length - 1] = '"';
    }
    scanner->line = line;
    return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "a string is never closed: is the file truncated?");
}

static bool is_escape_at(bm_span text, size_t at)
{
    return text.text[at] == '\\' && at + 1 < text.length &&
           (text.text[at + 1] == '"' || text.text[at + 1] == '\\');
}

/* Finds the quote that closes a label whose inner quotes are all escaped, or returns 0. */
static size_t escaped_end(bm_span quoted, bool *lone_backslash)
{
    size_t at = 1;
    for (; at < quoted.length && quoted.text[at] != '"'; at += is_escape_at(quoted, at) ? 2 : 1) {
        *lone_backslash |= quoted.text[at] == '\\' && !is_escape_at(quoted, at);
    }
    return at < quoted.length && is_blank_at(quoted, at + 1) ? at : 0;
}

/* A label with bare quotes runs to one that ends a word and no inner quotation, or else to the
 * last. Returns 0 if there is none. */
static size_t bare_end(bm_span quoted)
{
    size_t last = 0;
    bool inside = false;
    for (size_t at = 1; at < quoted.length; at++) {
        if (quoted.text[at] == '"') {
            const bool ends_word = is_blank_at(quoted, at + 1);
            if (ends_word && !inside) {
                return at;
            }
            inside = !inside && (at == 1 || is_blank_at(quoted, at - 1));
            last = at;
        }
    }
    return last;
}

blockmod_status bm_take_pajek_label(bm_span rest, bm_buffer *label)
{
    rest = bm_trim_start(rest);
    if (!bm_span_opens(rest, '"')) {
        return bm_buffer_set(label, bm_take_word(&rest));
    }
    bool lone_backslash = false;
    const size_t escaped = escaped_end(rest, &lone_backslash);
    const size_t end = escaped > 0 ? escaped : bare_end(rest);
    if (end == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the label's quote is never closed");
    }
    const bm_span text = bm_trim((bm_span){rest.text + 1, end - 1});
    BM_TRY(bm_buffer_set(label, text));
    label->length = 0;
    /* A writer that left one backslash alone has doubled none. */
    for (size_t at = 0; at < text.length; at++) {
        at +=
            escaped > 0 && is_escape_at(text, at) && (text.text[at + 1] == '"' || !lone_backslash);
        label->text[label->length++] = text.text[at];
    }
    label->text[label->length] = '\0';
    return BLOCKMOD_OK;
}
