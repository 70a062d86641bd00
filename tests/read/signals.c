/* Reading a pipe while the host's signal handler, without SA_RESTART, keeps interrupting. */
#include "support/support.h"

#include <fcntl.h>
#include <pthread.h>
#include <signal.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

enum { SIGNALS_A_PAUSE = 5 };

static atomic_int interruptions;

typedef struct {
    char path[64];
    pthread_t reader;
} writer;

static void count_interruption(int signal_number)
{
    (void)signal_number;
    interruptions++;
}

/* Waits until the reader has handled each signal, so it has had time to block again. */
static void interrupt(const writer *self)
{
    for (int i = 0; i < SIGNALS_A_PAUSE; i++) {
        const int before = interruptions;
        (void)pthread_kill(self->reader, SIGUSR1);
        do {
            (void)nanosleep(&(struct timespec){.tv_nsec = 2000000}, NULL);
        } while (interruptions == before);
    }
}

/* Pauses before opening the pipe, and then in the middle of each name. */
static void *write_slowly(void *argument)
{
    static const char text[] = "ann bob\nbob cy\n";
    const writer *self = argument;
    interrupt(self);
    const int pipe_end = open(self->path, O_WRONLY);
    for (size_t at = 0; at + 1 < sizeof text; at += 5) {
        interrupt(self);
        if (write(pipe_end, text + at, 5) != 5) {
            break;
        }
    }
    (void)close(pipe_end);
    return NULL;
}

static void a_pipe_is_read_whole(void **state)
{
    (void)state;
    char folder[] = "/tmp/blockmod-XXXXXX";
    writer slow = {.reader = pthread_self()};
    pthread_t thread;
    blockmod_graph *graph = NULL;
    assert_non_null(mkdtemp(folder));
    (void)snprintf(slow.path, sizeof slow.path, "%s/pipe", folder);
    assert_int_equal(mkfifo(slow.path, S_IRWXU), 0);
    assert_int_equal(
        sigaction(SIGUSR1, &(struct sigaction){.sa_handler = count_interruption}, NULL), 0);
    assert_int_equal(pthread_create(&thread, NULL, write_slowly, &slow), 0);
    assert_ok(blockmod_graph_read(slow.path, NULL, &graph));
    assert_int_equal(pthread_join(thread, NULL), 0);
    assert_int_equal(interruptions, 4 * SIGNALS_A_PAUSE);
    assert_int_equal(blockmod_graph_edge_count(graph), 2);
    assert_int_equal(blockmod_graph_node_count(graph), 3);
    assert_string_equal(blockmod_graph_name(graph, 1), "bob");
    blockmod_graph_free(graph);
    assert_int_equal(unlink(slow.path), 0);
    assert_int_equal(rmdir(folder), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(a_pipe_is_read_whole)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
