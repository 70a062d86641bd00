#include "job.h"
#include "values.h"

static int32_t print_line(const blockmod_pattern *pattern, void *user_data)
{
    int *status = user_data;
    *status = print_pattern(pattern, "/");
    return *status != DONE || ferror(stdout);
}

int run_patterns(job *work)
{
    const char *text = work->given.operands[0];
    uint32_t blocks = 0;
    if (!take_count(&text, &blocks) || *text != '\0' || blocks == 0) {
        return misuse("patterns needs a number of blocks, not '%s'", work->given.operands[0]);
    }
    blockmod_null null = 0;
    TRY(get_null(&work->given, &null));
    int printed = DONE;
    const blockmod_status status = blockmod_pattern_enumerate_with_null(
        blocks, has(&work->given, OPT_DIRECTED), null, print_line, &printed);
    if (status == BLOCKMOD_ERROR_ARGUMENT && blocks > 1) {
        return check_option(OPT_NULL, status);
    }
    return status == BLOCKMOD_CANCELLED ? printed : check(status);
}
