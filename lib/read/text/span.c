#include "read/text/span.h"

#include "base/memory.h"

static bool same_letters(const char *first, const char *second, size_t length)
{
    for (size_t i = 0; i < length; i++) {
        if (bm_lower(first[i]) != bm_lower(second[i])) {
            return false;
        }
    }
    return true;
}

bool bm_span_is(bm_span span, const char *word)
{
    return span.length == strlen(word) && same_letters(span.text, word, span.length);
}

bool bm_span_starts(bm_span span, const char *prefix)
{
    return span.length >= strlen(prefix) && same_letters(span.text, prefix, strlen(prefix));
}

bool bm_span_among(bm_span span, const char *words)
{
    while (*words != '\0') {
        const size_t length = strcspn(words, " ");
        if (length == span.length && same_letters(span.text, words, length)) {
            return true;
        }
        words += length + (words[length] == ' ');
    }
    return false;
}

/* The length of the blank that opens `size` > 0 bytes, or 0. */
static inline size_t blank_length(const char *text, size_t size)
{
    const unsigned char byte = (unsigned char)text[0];
    if (byte > ' ' && byte < 0xC2) {
        return 0;
    }
    if (byte <= ' ') {
        return byte == ' ' || (byte >= '\t' && byte <= '\r') || byte == 0x1A;
    }
    if (size >= 2 && memcmp(text, "\xC2\xA0", 2) == 0) {
        return 2;
    }
    return size >= 3 && memcmp(text, "\xEF\xBB\xBF", 3) == 0 ? 3 : 0;
}

bm_span bm_trim_start(bm_span span)
{
    for (size_t blank = 1; span.length > 0 && blank > 0; span = bm_span_after(span, blank)) {
        blank = blank_length(span.text, span.length);
    }
    return span;
}

bm_span bm_trim(bm_span span)
{
    span = bm_trim_start(span);
    while (span.length > 0) {
        size_t last = span.length - 1;
        while (last > 0 && ((unsigned char)span.text[last] & 0xC0U) == 0x80) {
            last--;
        }
        if (blank_length(span.text + last, span.length - last) == 0) {
            break;
        }
        span.length = last;
    }
    return span;
}

bm_span bm_take_word(bm_span *rest)
{
    const bm_span start = bm_trim_start(*rest);
    size_t length = 0;
    while (length < start.length && blank_length(start.text + length, start.length - length) == 0) {
        length++;
    }
    *rest = bm_span_after(start, length);
    return (bm_span){start.text, length};
}

bool bm_parse_count(bm_span span, uint64_t *count)
{
    uint64_t value = 0;
    for (size_t i = 0; i < span.length; i++) {
        if (!bm_is_digit(span.text[i])) {
            return false;
        }
        value = value < UINT64_MAX / 10 ? value * 10 + (uint64_t)(span.text[i] - '0') : UINT64_MAX;
    }
    *count = value;
    return span.length > 0;
}

blockmod_status bm_buffer_append(bm_buffer *buffer, bm_span span)
{
    const uint64_t length = (uint64_t)buffer->length + span.length;
    char *text = bm_reserve(buffer->text, &buffer->capacity, length + 1, 1);
    if (text == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    memcpy(text + buffer->length, span.text, span.length);
    text[length] = '\0';
    buffer->text = text;
    buffer->length = (size_t)length;
    return BLOCKMOD_OK;
}

blockmod_status bm_buffer_append_character(bm_buffer *buffer, uint32_t code_point)
{
    char bytes[4];
    const size_t length = bm_utf8_encode(code_point, bytes);
    return bm_buffer_append(buffer, (bm_span){bytes, length});
}

blockmod_status bm_buffer_set(bm_buffer *buffer, bm_span span)
{
    buffer->length = 0;
    return bm_buffer_append(buffer, span);
}

void bm_buffer_clear(bm_buffer *buffer)
{
    free(buffer->text);
    *buffer = (bm_buffer){0};
}

size_t bm_utf8_encode(uint32_t code_point, char *bytes)
{
    static const uint32_t leads[] = {0, 0, 0xC0, 0xE0, 0xF0};
    const size_t length = 1U + (code_point >= 0x80) + (code_point >= 0x800) + (code_point > 0xFFFF);
    for (size_t i = length - 1; i > 0; i--) {
        bytes[i] = (char)(0x80U | (code_point & 0x3FU));
        code_point >>= 6U;
    }
    bytes[0] = (char)(leads[length] | code_point);
    return length;
}
