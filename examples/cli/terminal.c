#include "terminal.h"

#include <stdarg.h>
#include <stdbool.h>
#include <string.h>

enum { LINE_SIZE = 8192 };

typedef struct {
    uint32_t first;
    uint32_t last;
    size_t length; /* in UTF-8 */
} character_range;

/* The gaps are controls, line separators, changes of writing direction and surrogates. */
static const character_range printable[] = {
    {0x20, 0x7E, 1},     {0xA0, 0x7FF, 2},    {0x800, 0x2027, 3},     {0x202F, 0x2065, 3},
    {0x206A, 0xD7FF, 3}, {0xE000, 0xFFFD, 3}, {0x10000, 0x10FFFF, 4},
};

/* Returns the bytes in the printable character that starts `text`, or 0 if there is none. */
static size_t printable_length(const char *text)
{
    const unsigned char *bytes = (const unsigned char *)text;
    const size_t length = 1U + (bytes[0] >= 0xC0) + (bytes[0] >= 0xE0) + (bytes[0] >= 0xF0);
    uint32_t character = length == 1 ? bytes[0] : bytes[0] & 0xFFU >> length;
    for (size_t i = 1; i < length; i++) {
        if ((bytes[i] & 0xC0U) != 0x80) {
            return 0;
        }
        character = character << 6U | (bytes[i] & 0x3FU);
    }
    for (size_t i = 0; i < sizeof printable / sizeof *printable; i++) {
        if (character >= printable[i].first && character <= printable[i].last) {
            return length == printable[i].length ? length : 0;
        }
    }
    return 0;
}

size_t print_safely(FILE *stream, const char *text, size_t limit)
{
    size_t columns = 0;
    while (*text != '\0' && columns < limit) {
        const size_t length = printable_length(text);
        if (length > 0) {
            (void)fwrite(text, 1, length, stream);
            text += length;
            columns++;
        } else {
            (void)fprintf(stream, "\\x%02X", (unsigned char)*text++);
            columns += strlen("\\xNN");
        }
    }
    if (*text != '\0') {
        (void)fputs("...", stream);
        columns += strlen("...");
    }
    return columns;
}

static bool is_muted;
static char withheld[LINE_SIZE];

void mute_messages(bool mute)
{
    is_muted = mute;
}

const char *muted_message(void)
{
    return is_muted ? withheld : NULL;
}

void tell(int status, const char *format, ...)
{
    char line[LINE_SIZE];
    va_list values;
    va_start(values, format);
    (void)vsnprintf(line, sizeof line, format, values);
    va_end(values);
    if (is_muted) {
        memcpy(withheld, line, strlen(line) + 1);
        return;
    }
    (void)fputs(status == DONE ? "blockmod: note: " : "blockmod: error: ", stderr);
    (void)print_safely(stderr, line, SIZE_MAX);
    (void)fputs(status == BAD_USAGE ? "\nSee 'blockmod --help'.\n" : "\n", stderr);
    (void)fflush(stderr);
}
