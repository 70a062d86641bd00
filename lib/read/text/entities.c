#include "read/text/entities.h"

enum { LONGEST_REFERENCE = 16 };

/* The position of `name` among words separated by single blanks, or -1. */
static int position_among(bm_span name, const char *words)
{
    bm_span rest = bm_span_of(words);
    for (int position = 0; rest.length > 0; position++) {
        if (bm_span_equals(bm_take_word(&rest), name)) {
            return position;
        }
    }
    return -1;
}

static uint32_t named_character(bm_span name)
{
    /* GML takes the names of ISO 8859-1 from HTML. These run from U+00A0. */
    static const char latin_1[] =
        "nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr deg "
        "plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 "
        "iquest Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave "
        "Iacute Icirc Iuml ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute "
        "Ucirc Uuml Yacute THORN szlig agrave aacute acirc atilde auml aring aelig ccedil egrave "
        "eacute ecirc euml igrave iacute icirc iuml eth ntilde ograve oacute ocirc otilde ouml "
        "divide oslash ugrave uacute ucirc uuml yacute thorn yuml";
    const int markup = position_among(name, "amp lt gt quot apos");
    if (markup >= 0) {
        return (uint32_t) "&<>\"'"[markup];
    }
    const int letter = position_among(name, latin_1);
    return letter >= 0 ? 0xA0 + (uint32_t)letter : 0;
}

static uint32_t numbered_character(bm_span digits)
{
    const size_t base = bm_span_starts(digits, "x") ? 16 : 10;
    uint64_t value = 0;
    for (size_t i = base == 16; i < digits.length; i++) {
        const size_t digit = bm_hexadecimal_digit(digits.text[i]);
        if (digit >= base) {
            return 0;
        }
        value = value * base + digit;
    }
    return value > 0x10FFFF || (value >= 0xD800 && value <= 0xDFFF) ? 0 : (uint32_t)value;
}

/* Takes what follows an ampersand, up to its semicolon. Returns 0, and takes nothing, if that is
 * no known reference. */
static uint32_t take_reference(bm_span *rest)
{
    const bm_span ahead = {rest->text,
                           rest->length < LONGEST_REFERENCE ? rest->length : LONGEST_REFERENCE};
    const bm_span name = bm_span_before(ahead, ';');
    if (name.length == ahead.length) {
        return 0;
    }
    const uint32_t code_point = bm_span_opens(name, '#')
                                    ? numbered_character(bm_span_after(name, 1))
                                    : named_character(name);
    *rest = bm_span_after(*rest, code_point != 0 ? name.length + 1 : 0);
    return code_point;
}

blockmod_status bm_append_unescaped(bm_buffer *buffer, bm_span text, bm_unknown_entities unknown)
{
    for (;;) {
        const bm_span plain = bm_span_before(text, '&');
        BM_TRY(bm_buffer_append(buffer, plain));
        if (plain.length == text.length) {
            return BLOCKMOD_OK;
        }
        text = bm_span_after(text, plain.length + 1);
        const uint32_t code_point = take_reference(&text);
        if (code_point == 0 && unknown == BM_REFUSE_UNKNOWN) {
            const bm_span name = bm_span_before(text, ';');
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                           "\"&%.*s\" is not a character reference, and no other entity is ever "
                           "expanded (write an ampersand as &amp;)",
                           BM_SHOW(name));
        }
        BM_TRY(bm_buffer_append_character(buffer, code_point != 0 ? code_point : '&'));
    }
}
