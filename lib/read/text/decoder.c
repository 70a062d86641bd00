#include "read/text/decoder.h"

#include "base/memory.h"
#include "base/system.h"
#include "base/text.h"

#include <errno.h>

/* The longest character in any of the encodings, in bytes. */
enum { LONGEST = 4 };

blockmod_status bm_fail_io(const char *action, int error_number)
{
    return BM_FAIL(BLOCKMOD_ERROR_IO, "cannot %s: %s", action, bm_error_text(error_number).text);
}

/* Reads until `room` is full or the stream ends. A host's signal handler may interrupt a pipe. */
static blockmod_status read_stream(FILE *stream, char *bytes, size_t room, size_t *count)
{
    for (*count = 0;; clearerr(stream)) {
        errno = 0;
        *count += fread(bytes + *count, 1, room - *count, stream);
        if (*count == room || !ferror(stream)) {
            return BLOCKMOD_OK;
        }
        if (errno != EINTR) {
            return bm_fail_io("read", errno != 0 ? errno : EIO);
        }
    }
}

static blockmod_status read_raw(bm_decoder *decoder)
{
    bm_buffer *raw = &decoder->raw;
    char *bytes = bm_reserve(raw->text, &raw->capacity, BM_CHUNK_SIZE, 1);
    if (bytes == NULL) {
        return BLOCKMOD_ERROR_MEMORY;
    }
    raw->text = bytes;
    const size_t room = BM_CHUNK_SIZE - raw->length;
    size_t count = room < decoder->memory.length ? room : decoder->memory.length;
    if (decoder->stream == NULL) {
        memcpy(bytes + raw->length, decoder->memory.text, count);
        decoder->memory = bm_span_after(decoder->memory, count);
    } else {
        BM_TRY(read_stream(decoder->stream, bytes + raw->length, room, &count));
    }
    raw->length += count;
    decoder->bytes_read += count;
    decoder->exhausted = count < room;
    return BLOCKMOD_OK;
}

/* Returns the length of the byte-order mark. UTF-16 without one shows by its zero bytes. */
static size_t detect_encoding(bm_decoder *decoder)
{
    static const struct {
        const char *bytes;
        size_t length, unit;
        bool big_endian;
    } marks[] = {{"\xEF\xBB\xBF", 3, 1, false},
                 {"\xFF\xFE\0\0", 4, 4, false},
                 {"\0\0\xFE\xFF", 4, 4, true},
                 {"\xFF\xFE", 2, 2, false},
                 {"\xFE\xFF", 2, 2, true}};
    const bm_span start = bm_buffer_span(&decoder->raw);
    for (size_t i = 0; i < sizeof marks / sizeof *marks; i++) {
        if (start.length >= marks[i].length &&
            memcmp(start.text, marks[i].bytes, marks[i].length) == 0) {
            decoder->unit = marks[i].unit;
            decoder->big_endian = marks[i].big_endian;
            return marks[i].length;
        }
    }
    bool wide = start.length >= 6;
    for (size_t i = 1; wide && i < 6; i++) {
        wide = (start.text[i] == '\0') != (start.text[i - 1] == '\0');
    }
    decoder->unit = wide ? 2 : 1;
    decoder->big_endian = wide && start.text[0] == '\0';
    return 0;
}

/* Keeps the name in <?xml version="1.0" encoding="name"?>. */
static void find_declared_encoding(bm_decoder *decoder, bm_span start)
{
    bm_span rest = bm_span_before(bm_trim_start(start), '>');
    if (!bm_span_starts(rest, "<?xml")) {
        return;
    }
    while (rest.length > 0 && !bm_span_starts(rest, "encoding")) {
        rest = bm_span_after(rest, 1);
    }
    const size_t equals = bm_span_before(rest, '=').length;
    rest = bm_trim_start(bm_span_after(rest, equals + (equals < rest.length)));
    if (rest.length > 0) {
        const bm_span name = bm_span_before(bm_span_after(rest, 1), rest.text[0]);
        (void)snprintf(decoder->declared, sizeof decoder->declared, "%.*s", BM_SHOW(name));
    }
}

static bool declares_western(const bm_decoder *decoder)
{
    return bm_span_among(bm_span_of(decoder->declared),
                         "iso-8859-1 iso8859-1 iso_8859-1 iso8859_1 latin1 latin-1 windows-1252 "
                         "cp1252");
}

/* True of an encoding that has other letters than Windows-1252 for the bytes past ASCII. */
static bool declares_foreign(const bm_decoder *decoder)
{
    const bm_span name = bm_span_of(decoder->declared);
    return name.length > 0 && !declares_western(decoder) &&
           !bm_span_among(name, "utf-8 utf8 utf-16 ascii us-ascii");
}

static uint32_t from_windows_1252(unsigned char byte)
{
    static const uint16_t from_0x80[32] = {
        0x20AC, 0x0081, 0x201A, 0x0192, 0x201E, 0x2026, 0x2020, 0x2021, 0x02C6, 0x2030, 0x0160,
        0x2039, 0x0152, 0x008D, 0x017D, 0x008F, 0x0090, 0x2018, 0x2019, 0x201C, 0x201D, 0x2022,
        0x2013, 0x2014, 0x02DC, 0x2122, 0x0161, 0x203A, 0x0153, 0x009D, 0x017E, 0x0178};
    return byte >= 0x80 && byte < 0xA0 ? from_0x80[byte - 0x80] : byte;
}

static uint32_t unit_at(const bm_decoder *decoder, const char *bytes)
{
    uint32_t value = 0;
    for (size_t i = 0; i < decoder->unit; i++) {
        value = value << 8U | (unsigned char)bytes[decoder->big_endian ? i : decoder->unit - 1 - i];
    }
    return value;
}

/* Decodes UTF-16 or UTF-32. Returns the character's length, or 0 if it is invalid. */
static size_t decode_wide(const bm_decoder *decoder, bm_span bytes, uint32_t *code_point)
{
    if (bytes.length < decoder->unit) {
        return 0;
    }
    *code_point = unit_at(decoder, bytes.text);
    if (*code_point < 0xD800 || (*code_point > 0xDFFF && *code_point <= 0x10FFFF)) {
        return decoder->unit;
    }
    const uint32_t low =
        bytes.length >= 4 && decoder->unit == 2 ? unit_at(decoder, bytes.text + 2) : 0;
    if (*code_point > 0xDBFF || low < 0xDC00 || low > 0xDFFF) {
        return 0;
    }
    *code_point = 0x10000 + ((*code_point - 0xD800) << 10U) + (low - 0xDC00);
    return 4;
}

static size_t decode_character(bm_decoder *decoder, bm_span bytes, uint32_t *code_point)
{
    if (decoder->unit > 1) {
        return decode_wide(decoder, bytes, code_point);
    }
    const size_t length = bm_utf8_decode(bytes.text, bytes.length, code_point);
    decoder->past_ascii |= length > 1;
    if (length > 0 || declares_foreign(decoder)) {
        return length;
    }
    decoder->legacy = true;
    *code_point = from_windows_1252((unsigned char)bytes.text[0]);
    return 1;
}

static blockmod_status refuse_character(const bm_decoder *decoder)
{
    if (decoder->unit > 1) {
        return BM_FAIL(BLOCKMOD_ERROR_FORMAT, "the UTF-%zu text is damaged or truncated",
                       8 * decoder->unit);
    }
    return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                   "the file is encoded in %s, which cannot be read: save it as UTF-8, as "
                   "`iconv -t UTF-8 -f` with that name does",
                   decoder->declared);
}

/* How many opening bytes, in whole words of 8, are ASCII other than NUL. */
static size_t plain_length(bm_span bytes)
{
    size_t length = 0;
    for (uint64_t word = 0; length + sizeof word <= bytes.length; length += sizeof word) {
        memcpy(&word, bytes.text + length, sizeof word);
        if (((word | (word - UINT64_C(0x0101010101010101))) & UINT64_C(0x8080808080808080)) != 0) {
            break;
        }
    }
    return length;
}

/* Leaves in `bytes` what may be the start of a character that the next chunk ends. */
static blockmod_status decode(bm_decoder *decoder, bm_span *bytes, bm_buffer *text)
{
    while (bytes->length >= (decoder->exhausted ? 1 : LONGEST)) {
        size_t length = decoder->unit == 1 ? plain_length(*bytes) : 0;
        uint32_t code_point = 0;
        if (length > 0) {
            BM_TRY(bm_buffer_append(text, (bm_span){bytes->text, length}));
        } else if ((length = decode_character(decoder, *bytes, &code_point)) == 0) {
            return refuse_character(decoder);
        } else if (code_point == 0) {
            return BM_FAIL(BLOCKMOD_ERROR_FORMAT,
                           "a NUL byte: the file is binary or damaged, and only text can be read");
        } else {
            BM_TRY(bm_buffer_append_character(text, code_point));
        }
        *bytes = bm_span_after(*bytes, length);
    }
    return BLOCKMOD_OK;
}

blockmod_status bm_decode_chunk(bm_decoder *decoder, bm_buffer *text)
{
    if (decoder->exhausted) {
        return BLOCKMOD_OK;
    }
    BM_TRY(read_raw(decoder));
    bm_span bytes = bm_buffer_span(&decoder->raw);
    if (decoder->unit == 0) {
        BM_TRY(bm_refuse_packed(bytes, decoder->name));
        bytes = bm_span_after(bytes, detect_encoding(decoder));
        find_declared_encoding(decoder, bytes);
    }
    BM_TRY(decode(decoder, &bytes, text));
    memmove(decoder->raw.text, bytes.text, bytes.length);
    decoder->raw.length = bytes.length;
    return BLOCKMOD_OK;
}

blockmod_status bm_decoder_note(const bm_decoder *decoder, bm_notes *notes)
{
    if (decoder->past_ascii && declares_foreign(decoder)) {
        return bm_notes_add(notes,
                            "the file declares the encoding %s, but is valid UTF-8 and was "
                            "read as that",
                            decoder->declared);
    }
    if (decoder->legacy && !declares_western(decoder)) {
        return bm_notes_add(notes, "the encoding is not UTF-8, and was read as Windows-1252; if "
                                   "names look wrong, save the file as UTF-8");
    }
    if (decoder->unit > 1) {
        return bm_notes_add(notes, "the encoding was read as UTF-%zu", 8 * decoder->unit);
    }
    return BLOCKMOD_OK;
}
