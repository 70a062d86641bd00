/* The blockmod command. It uses the library's public headers only. */
#include "job.h"
#include "progress.h"

int main(int argc, char **argv)
{
    job work = {0};
    prepare_streams();
    handle_signals();
    int status = parse_arguments(argc, argv, &work.given);
    if (status == DONE) {
        status = run_job(&work);
    }
    status = finish_job(&work, status);
    return status == DONE && was_interrupted() ? INTERRUPTED : status;
}
