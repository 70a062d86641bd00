#include "progress.h"

#include "terminal.h"

#include <math.h>
#include <stdatomic.h>

enum { LINE_WIDTH = 60 };

/* Atomic, because the handler may run on any of the search's threads. */
static atomic_bool deferring;
static atomic_uint interrupted_at_ms; /* 0 before the first Ctrl-C; 64 bits could need a lock */

/* Programs such as timeout(1) send the signal twice in a row, which must count as once. */
static void on_interrupt(int signal_number)
{
    (void)signal_number;
    const unsigned now = (unsigned)(uint64_t)(1000 * seconds_now()) | 1U;
    unsigned first = 0;
    const bool is_first = atomic_compare_exchange_strong(&interrupted_at_ms, &first, now);
    if (!deferring || (!is_first && now - first >= 1000)) {
        quit(INTERRUPTED);
    }
}

void handle_signals(void)
{
    catch_interrupts(on_interrupt);
}

void defer_interrupts(bool defer)
{
    deferring = defer;
}

bool was_interrupted(void)
{
    return interrupted_at_ms != 0;
}

progress_line start_progress(void)
{
    return (progress_line){.enabled = is_terminal(stderr), .next_update = seconds_now() + 0.3};
}

static void overwrite_line(const char *text)
{
    (void)fprintf(stderr, "\r%-*s\r", LINE_WIDTH, text);
    (void)fflush(stderr);
}

int32_t show_progress(double fraction, double best_q, void *user_data)
{
    progress_line *line = user_data;
    if (line->enabled && seconds_now() >= line->next_update) {
        char best[32] = "";
        char text[2 * LINE_WIDTH];
        if (!isnan(best_q)) {
            (void)snprintf(best, sizeof best, ", best Q %.6g", best_q);
        }
        (void)snprintf(text, sizeof text, "Searching: %.0f%%%s (Ctrl-C stops early)",
                       floor(100 * fraction), best);
        overwrite_line(text);
        line->visible = true;
        line->next_update = seconds_now() + 0.1;
    }
    return was_interrupted();
}

void erase_progress(const progress_line *line)
{
    if (line->visible) {
        overwrite_line("");
    }
}
