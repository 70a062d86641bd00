/* Ctrl-C and the progress line. */
#ifndef CLI_PROGRESS_H
#define CLI_PROGRESS_H

#include "system.h"

#include <stdbool.h>
#include <stdint.h>

/* From now on Ctrl-C ends the command at once, with the status INTERRUPTED. */
void handle_signals(void);

/* While there is something to save, Ctrl-C only sets a flag, unless it is pressed again a second or
 * more later. */
void defer_interrupts(bool defer);

bool was_interrupted(void);

typedef struct {
    bool enabled;
    bool visible;
    double next_update;
} progress_line;

progress_line start_progress(void);

/* A blockmod_progress_callback, whose user data is the progress_line. */
int32_t show_progress(double fraction, double best_q, void *user_data);

void erase_progress(const progress_line *line);

#endif
