#include "write/sink.h"

#include "base/number.h"
#include "base/system.h"

#include <errno.h>
#include <math.h>
#include <stdarg.h>
#include <string.h>

void bm_sink_start(bm_sink *sink, FILE *stream)
{
    sink->stream = stream;
    sink->is_terminal = bm_is_terminal(stream);
    sink->error = 0;
    sink->used = 0;
}

/* Streams in memory can fail without setting errno. */
static int latest_error(void)
{
    return errno != 0 ? errno : EIO;
}

static void drain(bm_sink *sink)
{
    errno = 0;
    if (sink->error == 0 && fwrite(sink->buffer, 1, sink->used, sink->stream) != sink->used) {
        sink->error = latest_error();
    }
    sink->used = 0;
}

int bm_sink_finish(bm_sink *sink)
{
    drain(sink);
    if (sink->error == 0 && fflush(sink->stream) != 0) {
        sink->error = latest_error();
    }
    return sink->error;
}

void bm_put_char(bm_sink *sink, char character)
{
    if (sink->used == BM_SINK_SIZE) {
        drain(sink);
    }
    sink->buffer[sink->used++] = character;
}

void bm_put_bytes(bm_sink *sink, const char *bytes, size_t size)
{
    if (size <= BM_SINK_SIZE - sink->used) {
        memcpy(sink->buffer + sink->used, bytes, size);
        sink->used += size;
        return;
    }
    for (size_t at = 0; at < size; at++) {
        bm_put_char(sink, bytes[at]);
    }
}

void bm_put(bm_sink *sink, const char *text)
{
    bm_put_bytes(sink, text, strlen(text));
}

/* Pads with zeros to `width` digits, which is at most 20. */
static void put_digits(bm_sink *sink, uint64_t count, size_t width)
{
    char digits[20];
    size_t first = sizeof digits;
    do {
        digits[--first] = (char)('0' + count % 10);
        count /= 10;
    } while (count > 0 || sizeof digits - first < width);
    bm_put_bytes(sink, digits + first, sizeof digits - first);
}

void bm_put_count(bm_sink *sink, uint64_t count)
{
    put_digits(sink, count, 1);
}

/* Most weights are whole or have few decimals, and need no printf. The digits and the power of ten
 * are both exact, so their quotient is what a reader will get. */
static bool put_short_decimal(bm_sink *sink, double value)
{
    uint64_t power = 1;
    for (size_t decimals = 0; decimals <= 9 && fabs(value) * (double)power < 1e15; decimals++) {
        const uint64_t digits = (uint64_t)llrint(fabs(value) * (double)power);
        if ((double)digits / (double)power == fabs(value)) {
            bm_put(sink, value < 0 ? "-" : "");
            bm_put_count(sink, digits / power);
            if (decimals > 0) {
                bm_put_char(sink, '.');
                put_digits(sink, digits % power, decimals);
            }
            return true;
        }
        power *= 10;
    }
    return false;
}

void bm_put_number(bm_sink *sink, double value)
{
    if (!put_short_decimal(sink, value)) {
        bm_put(sink, bm_number(value).text);
    }
}

void bm_putf(bm_sink *sink, const char *format, ...)
{
    char text[512];
    va_list arguments;
    va_start(arguments, format);
    const int length = vsnprintf(text, sizeof text, format, arguments);
    va_end(arguments);
    if (length < 0 || (size_t)length >= sizeof text) {
        sink->error = EOVERFLOW;
        return;
    }
    bm_put(sink, text);
}
