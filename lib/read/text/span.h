/* Pieces of text: borrowed spans, and a buffer that owns what it holds. */
#ifndef BM_READ_TEXT_SPAN_H
#define BM_READ_TEXT_SPAN_H

#include "base/error.h"

#include <stdbool.h>
#include <string.h>

/* Not ended by a NUL. `text` is never NULL. */
typedef struct {
    const char *text;
    size_t length;
} bm_span;

/* The arguments of a "%.*s" that quotes the start of a span in a message. */
#define BM_SHOW(span) (int)((span).length < 60 ? (span).length : 60), (span).text

static inline bm_span bm_span_of(const char *text)
{
    return (bm_span){text, strlen(text)};
}

/* What follows the first `count` bytes. */
static inline bm_span bm_span_after(bm_span span, size_t count)
{
    return (bm_span){span.text + count, span.length - count};
}

/* The bytes before the first `stop`, or all of them. */
static inline bm_span bm_span_before(bm_span span, char stop)
{
    const char *found = memchr(span.text, stop, span.length);
    return (bm_span){span.text, found != NULL ? (size_t)(found - span.text) : span.length};
}

static inline bool bm_span_has(bm_span span, char byte)
{
    return memchr(span.text, byte, span.length) != NULL;
}

static inline bool bm_span_opens(bm_span span, char byte)
{
    return span.length > 0 && span.text[0] == byte;
}

static inline bool bm_span_closes(bm_span span, char byte)
{
    return span.length > 0 && span.text[span.length - 1] == byte;
}

static inline bool bm_span_equals(bm_span first, bm_span second)
{
    return first.length == second.length && memcmp(first.text, second.text, first.length) == 0;
}

static inline bool bm_is_digit(char byte)
{
    return byte >= '0' && byte <= '9';
}

static inline char bm_lower(char byte)
{
    return (char)(byte >= 'A' && byte <= 'Z' ? byte - 'A' + 'a' : byte);
}

static inline bool bm_is_letter(char byte)
{
    return bm_lower(byte) >= 'a' && bm_lower(byte) <= 'z';
}

/* The digit's value, or 16 if it is none. */
static inline size_t bm_hexadecimal_digit(char byte)
{
    return bm_span_before(bm_span_of("0123456789abcdef"), bm_lower(byte)).length;
}

/* These three ignore the case of ASCII letters. `words` are separated by single blanks. */
bool bm_span_is(bm_span span, const char *word);
bool bm_span_starts(bm_span span, const char *prefix);
bool bm_span_among(bm_span span, const char *words);

/* Blanks are ASCII white space, the no-break space, a stray byte-order mark and DOS's Ctrl-Z. */
bm_span bm_trim_start(bm_span span);
bm_span bm_trim(bm_span span);

/* Takes the next run of bytes that are not blank. It is empty at the end. */
bm_span bm_take_word(bm_span *rest);

/* Reads digits alone. Too large a number becomes UINT64_MAX. */
bool bm_parse_count(bm_span span, uint64_t *count);

/* All zero is the empty buffer. */
typedef struct {
    char *text;
    size_t length;
    size_t capacity;
} bm_buffer;

/* Keeps the text ended by a NUL. */
blockmod_status bm_buffer_append(bm_buffer *buffer, bm_span span);

blockmod_status bm_buffer_append_character(bm_buffer *buffer, uint32_t code_point);

blockmod_status bm_buffer_set(bm_buffer *buffer, bm_span span);

static inline bm_span bm_buffer_span(const bm_buffer *buffer)
{
    return buffer->text != NULL ? (bm_span){buffer->text, buffer->length} : (bm_span){"", 0};
}

void bm_buffer_clear(bm_buffer *buffer);

/* Writes 1 to 4 bytes, and returns how many. */
size_t bm_utf8_encode(uint32_t code_point, char *bytes);

#endif
