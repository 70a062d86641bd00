#include "read/text/xml.h"

#include "read/text/entities.h"

#define NAME_ENDS " \t\r\n/<>=\"'"

static const bm_span nul = {"", 1};

/* The end of `text` that follows its last `mark`, or all of it. */
static bm_span after_last(bm_span text, char mark)
{
    size_t start = text.length;
    while (start > 0 && text.text[start - 1] != mark) {
        start--;
    }
    return bm_span_after(text, start);
}

static bm_span full_name(const bm_xml *xml)
{
    return after_last(bm_buffer_span(&xml->path), '\0');
}

static bm_span local_name(const bm_xml *xml)
{
    return after_last(full_name(xml), ':');
}

bool bm_xml_is(const bm_xml *xml, const char *name)
{
    return bm_span_is(local_name(xml), name);
}

static blockmod_status truncated(const char *what)
{
    return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the file is truncated: %s is never closed", what);
}

static blockmod_status malformed_tag(bm_xml *xml)
{
    const bm_span name = full_name(xml);
    if (bm_scan_past_blanks(xml->scanner) == '\0') {
        return truncated("a tag");
    }
    return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "a tag of <%.*s> is malformed", BM_SHOW(name));
}

static blockmod_status check_size(const bm_buffer *buffer)
{
    if (buffer->length > BM_MAX_LINE_LENGTH) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "a tag or value is past the limit of %d bytes",
                       BM_MAX_LINE_LENGTH);
    }
    return BLOCKMOD_OK;
}

static blockmod_status read_attribute(bm_xml *xml)
{
    bm_scanner *scanner = xml->scanner;
    bm_span text = bm_trim(bm_scan_until(scanner, NAME_ENDS));
    BM_TRY(bm_buffer_append(&xml->attributes, text));
    BM_TRY(bm_buffer_append(&xml->attributes, nul));
    if (text.length == 0 || bm_scan_past_blanks(scanner) != '=') {
        return malformed_tag(xml);
    }
    bm_scan_take(scanner, 1);
    const char *quote = bm_scan_past_blanks(scanner) == '"' ? "\"" : "'";
    if (!bm_scan_accept(scanner, quote)) {
        return malformed_tag(xml);
    }
    if (!bm_scan_through(scanner, quote, &text)) {
        return truncated("a quote");
    }
    BM_TRY(bm_buffer_append(&xml->attributes, text));
    BM_TRY(bm_buffer_append(&xml->attributes, nul));
    return check_size(&xml->attributes);
}

static blockmod_status enter(bm_xml *xml)
{
    bm_scanner *scanner = xml->scanner;
    if (++xml->depth > BM_MAX_NESTING) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "elements are nested past the limit of %d",
                       BM_MAX_NESTING);
    }
    const bm_span name = bm_scan_until(scanner, NAME_ENDS);
    if (name.length > BLOCKMOD_MAX_NAME_LENGTH) {
        return BM_FAIL(BLOCKMOD_ERROR_LIMIT, "an element's name is past the limit of %u bytes",
                       (unsigned)BLOCKMOD_MAX_NAME_LENGTH);
    }
    BM_TRY(bm_buffer_append(&xml->path, nul));
    BM_TRY(bm_buffer_append(&xml->path, name));
    xml->attributes.length = 0;
    for (char next = bm_scan_past_blanks(scanner); next != '>' && next != '/';
         next = bm_scan_past_blanks(scanner)) {
        BM_TRY(read_attribute(xml));
    }
    xml->empty = bm_scan_accept(scanner, "/");
    return name.length > 0 && bm_scan_accept(scanner, ">") ? BLOCKMOD_OK : malformed_tag(xml);
}

static void leave(bm_xml *xml)
{
    xml->path.length -= full_name(xml).length + 1;
    xml->depth--;
    xml->empty = false;
}

static blockmod_status read_end_tag(bm_xml *xml)
{
    const bm_span open = full_name(xml);
    const bool matches = bm_span_equals(bm_scan_until(xml->scanner, NAME_ENDS), open);
    if (bm_scan_past_blanks(xml->scanner) != '>') {
        return malformed_tag(xml);
    }
    if (!matches || xml->depth == 0) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "an end tag does not match the open element <%.*s>",
                       BM_SHOW(open));
    }
    bm_scan_take(xml->scanner, 1);
    leave(xml);
    return BLOCKMOD_OK;
}

static blockmod_status skip_through(bm_xml *xml, const char *ending, const char *what)
{
    bm_span text;
    return bm_scan_through(xml->scanner, ending, &text) ? BLOCKMOD_OK : truncated(what);
}

/* Skips a declaration, or a DOCTYPE up to its "[". The declarations inside are then met one by
 * one, and its "]>" passes for text. */
static blockmod_status skip_declaration(bm_xml *xml)
{
    for (;;) {
        bm_scan_until(xml->scanner, "\"'[>");
        if (bm_scan_accept(xml->scanner, "\"")) {
            BM_TRY(skip_through(xml, "\"", "a quote"));
        } else if (bm_scan_accept(xml->scanner, "'")) {
            BM_TRY(skip_through(xml, "'", "a quote"));
        } else {
            return bm_scan_accept(xml->scanner, "[") ? BLOCKMOD_OK
                                                     : skip_through(xml, ">", "a declaration");
        }
    }
}

/* Reads what follows "<!" or "<?". */
static blockmod_status read_special(bm_xml *xml, bm_buffer *text)
{
    if (bm_scan_accept(xml->scanner, "?")) {
        return skip_through(xml, "?>", "a processing instruction");
    }
    if (bm_scan_accept(xml->scanner, "!--")) {
        return skip_through(xml, "-->", "a comment");
    }
    if (!bm_scan_accept(xml->scanner, "![CDATA[")) {
        return skip_declaration(xml);
    }
    bm_span data;
    if (!bm_scan_through(xml->scanner, "]]>", &data)) {
        return truncated("a CDATA section");
    }
    return text != NULL ? bm_buffer_append(text, data) : BLOCKMOD_OK;
}

blockmod_status bm_xml_next_child(bm_xml *xml, bm_buffer *text, bool *found)
{
    *found = false;
    if (xml->empty) {
        leave(xml);
        return BLOCKMOD_OK;
    }
    for (;;) {
        const bm_span run = bm_scan_until(xml->scanner, "<");
        if (text != NULL) {
            BM_TRY(bm_append_unescaped(text, run, BM_REFUSE_UNKNOWN));
            BM_TRY(check_size(text));
        }
        if (!bm_scan_accept(xml->scanner, "<")) {
            return xml->depth == 0 ? BLOCKMOD_OK : truncated("an element");
        }
        if (bm_scan_accept(xml->scanner, "/")) {
            return read_end_tag(xml);
        }
        const bm_span next = bm_scan_peek(xml->scanner, 1);
        if (!bm_span_opens(next, '!') && !bm_span_opens(next, '?')) {
            *found = true;
            return enter(xml);
        }
        BM_TRY(read_special(xml, text));
    }
}

blockmod_status bm_xml_enter_root(bm_xml *xml, const char *format)
{
    bool found = false;
    BM_TRY(bm_xml_next_child(xml, NULL, &found));
    if (!found) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "there is no %s element: is the file truncated?",
                       format);
    }
    const bm_span root = local_name(xml);
    if (!bm_span_is(root, format)) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                       "the file is <%.*s>, not %s: export it as GraphML, GEXF or CSV, and leave "
                       "out any --format",
                       BM_SHOW(root), format);
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_xml_require_end(bm_xml *xml)
{
    bool found = false;
    BM_TRY(bm_xml_next_child(xml, NULL, &found));
    return found ? BM_FAIL(BLOCKMOD_ERROR_FORMAT, "an element follows the end of the document")
                 : BLOCKMOD_OK;
}

blockmod_status bm_xml_text(bm_xml *xml, bm_span *text)
{
    xml->value.length = 0;
    for (bool found = true; found;) {
        BM_TRY(bm_xml_next_child(xml, &xml->value, &found));
        BM_TRY(found ? bm_xml_skip(xml) : BLOCKMOD_OK);
    }
    *text = bm_trim(bm_buffer_span(&xml->value));
    return BLOCKMOD_OK;
}

blockmod_status bm_xml_skip(bm_xml *xml)
{
    bool found = false;
    for (const uint32_t depth = xml->depth; xml->depth >= depth;) {
        BM_TRY(bm_xml_next_child(xml, NULL, &found));
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_xml_attribute(bm_xml *xml, const char *name, bm_span *value)
{
    const bm_span element = full_name(xml);
    const size_t prefix = element.length - local_name(xml).length;
    xml->value.length = 0;
    for (size_t at = 0; at < xml->attributes.length;) {
        const char *found = xml->attributes.text + at;
        const bm_span raw = bm_span_of(found + strlen(found) + 1);
        if (strcmp(found + (strncmp(found, element.text, prefix) == 0 ? prefix : 0), name) == 0) {
            BM_TRY(bm_append_unescaped(&xml->value, raw, BM_REFUSE_UNKNOWN));
            break;
        }
        at += strlen(found) + raw.length + 2;
    }
    *value = bm_buffer_span(&xml->value);
    return BLOCKMOD_OK;
}

void bm_xml_clear(bm_xml *xml)
{
    bm_buffer_clear(&xml->path);
    bm_buffer_clear(&xml->attributes);
    bm_buffer_clear(&xml->value);
}
