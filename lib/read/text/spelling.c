#include "read/text/spelling.h"

#include "base/number.h"
#include "base/text.h"

#include <math.h>

/* Larger graphs are not typed by hand. */
enum { MOST_NAMES_COMPARED = 100000 };

/* The letters of Latin-1 and Latin Extended-A, and Romanian's, from the Unicode Standard. Each
 * composed letter takes two bytes. */
static const struct {
    uint32_t accent;
    const char *letters;
    const char *composed;
} compositions[] = {
    {0x300, "AEIOUaeiou", "ÀÈÌÒÙàèìòù"},
    {0x301, "AEIOUYaeiouyCcLlNnRrSsZz", "ÁÉÍÓÚÝáéíóúýĆćĹĺŃńŔŕŚśŹź"},
    {0x302, "AEIOUaeiouCcGgHhJjSsWwYy", "ÂÊÎÔÛâêîôûĈĉĜĝĤĥĴĵŜŝŴŵŶŷ"},
    {0x303, "ANOanoIiUu", "ÃÑÕãñõĨĩŨũ"},
    {0x304, "AaEeIiOoUu", "ĀāĒēĪīŌōŪū"},
    {0x306, "AaEeGgIiOoUu", "ĂăĔĕĞğĬĭŎŏŬŭ"},
    {0x307, "CcEeGgIZz", "ĊċĖėĠġİŻż"},
    {0x308, "AEIOUaeiouyY", "ÄËÏÖÜäëïöüÿŸ"},
    {0x30A, "AaUu", "ÅåŮů"},
    {0x30B, "OoUu", "ŐőŰű"},
    {0x30C, "CcDdEeLlNnRrSsTtZz", "ČčĎďĚěĽľŇňŘřŠšŤťŽž"},
    {0x326, "SsTt", "ȘșȚț"},
    {0x327, "CcGgKkLlNnRrSsTt", "ÇçĢģĶķĻļŅņŖŗŞşŢţ"},
    {0x328, "AaEeIiUu", "ĄąĘęĮįŲų"},
};

static uint32_t take_character(bm_span *rest)
{
    uint32_t code_point = 0xFFFD;
    const size_t length = bm_utf8_decode(rest->text, rest->length, &code_point);
    *rest = bm_span_after(*rest, length > 0 ? length : 1);
    return code_point;
}

/* Takes a character, and the accent after it if the two compose. */
static uint32_t take_plain_character(bm_span *rest)
{
    const uint32_t letter = take_character(rest);
    if (letter >= 0x80 || !bm_span_opens(*rest, '\xCC')) {
        return letter == 0xA0 ? ' ' : letter;
    }
    bm_span after = *rest;
    const uint32_t accent = take_character(&after);
    for (size_t i = 0; i < sizeof compositions / sizeof *compositions; i++) {
        const char *found = strchr(compositions[i].letters, (int)letter);
        if (compositions[i].accent == accent && found != NULL) {
            bm_span composed = {compositions[i].composed + 2 * (found - compositions[i].letters),
                                2};
            *rest = after;
            return take_character(&composed);
        }
    }
    return letter;
}

blockmod_status bm_plain_spelling(bm_span name, bm_buffer *scratch, bm_span *plain)
{
    *plain = name;
    if (!bm_span_has(name, '\xCC') && !bm_span_has(name, '\xA0')) {
        return BLOCKMOD_OK;
    }
    scratch->length = 0;
    for (bm_span rest = name; rest.length > 0;) {
        BM_TRY(bm_buffer_append_character(scratch, take_plain_character(&rest)));
    }
    *plain = scratch->length < name.length ? bm_buffer_span(scratch) : name;
    return BLOCKMOD_OK;
}

/* True of ASCII whose loose spelling differs at most in letter case, as most names are. */
static bool is_simple(bm_span name, bool *has_capitals)
{
    for (size_t i = 0; i < name.length; i++) {
        if ((signed char)name.text[i] <= '+' || name.text[i] == '.') {
            return false;
        }
        *has_capitals |= bm_lower(name.text[i]) != name.text[i];
    }
    return true;
}

blockmod_status bm_loose_spelling(bm_span name, bm_buffer *loose)
{
    double value = 0;
    bool has_capitals = false;
    if (is_simple(name, &has_capitals)) {
        BM_TRY(bm_buffer_set(loose, name));
        for (size_t i = 0; i < name.length; i++) {
            loose->text[i] = bm_lower(name.text[i]);
        }
        return BLOCKMOD_OK;
    }
    name = bm_trim(name);
    const bool decimal = bm_span_has(name, '.') || bm_span_has(name, '+');
    if (decimal && bm_parse_number(name.text, name.length, '.', &value) && value == floor(value) &&
        fabs(value) < 1e15) {
        return bm_buffer_set(loose, bm_span_of(bm_number(value).text));
    }
    BM_TRY(bm_buffer_set(loose, bm_span_of("")));
    name.length -= bm_span_closes(name, '.');
    while (name.length > 0) {
        uint32_t code_point = take_plain_character(&name);
        code_point -= code_point >= 0xFF01 && code_point <= 0xFF5E ? 0xFF01 - '!' : 0;
        const bool capital = (code_point >= 'A' && code_point <= 'Z') ||
                             (code_point >= 0xC0 && code_point <= 0xDE && code_point != 0xD7);
        BM_TRY(bm_buffer_append_character(loose, code_point + (capital ? 'a' - 'A' : 0)));
    }
    return BLOCKMOD_OK;
}

/* Until a pair is found, each name's loose spelling has the name's own number. */
static blockmod_status compare_names(const bm_names *names, bm_names *seen, bm_buffer *loose,
                                     const char *what, bm_notes *notes)
{
    for (uint32_t i = 0; i < bm_names_count(names); i++) {
        uint32_t first = 0;
        BM_TRY(bm_loose_spelling(bm_span_of(bm_names_get(names, i)), loose));
        BM_TRY(bm_names_add(seen, loose->text, loose->length, &first));
        if (first != i) {
            return bm_notes_add(notes,
                                "names are compared exactly, letter case and punctuation "
                                "included: \"%.60s\" and \"%.60s\" are different %s",
                                bm_names_get(names, first), bm_names_get(names, i), what);
        }
    }
    return BLOCKMOD_OK;
}

static bool all_are_loose(const bm_names *names)
{
    bool has_capitals = false;
    for (uint32_t i = 0; i < bm_names_count(names); i++) {
        if (!is_simple(bm_span_of(bm_names_get(names, i)), &has_capitals) || has_capitals) {
            return false;
        }
    }
    return true;
}

blockmod_status bm_note_lookalikes(const bm_names *names, const char *what, bm_notes *notes)
{
    if (bm_names_count(names) > MOST_NAMES_COMPARED || all_are_loose(names)) {
        return BLOCKMOD_OK;
    }
    bm_names *seen = NULL;
    bm_buffer loose = {0};
    BM_TRY(bm_names_new(&seen));
    const blockmod_status status = compare_names(names, seen, &loose, what, notes);
    bm_names_free(seen);
    bm_buffer_clear(&loose);
    return status;
}
