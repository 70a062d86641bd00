#include "ranks.h"

#include "terminal.h"

#include <mpi.h>

int this_rank(void)
{
    int rank = 0;
    MPI_Comm_rank(MPI_COMM_WORLD, &rank);
    return rank;
}

int rank_count(void)
{
    int count = 1;
    MPI_Comm_size(MPI_COMM_WORLD, &count);
    return count;
}

slice own_slice(uint32_t total)
{
    const uint32_t rank = (uint32_t)this_rank();
    const uint32_t each = total / (uint32_t)rank_count();
    const uint32_t left_over = total % (uint32_t)rank_count();
    return rank < left_over ? (slice){rank * (each + 1), each + 1}
                            : (slice){rank * each + left_over, each};
}

int rank_with_highest(double value)
{
    struct {
        double value;
        int rank;
    } highest = {value, this_rank()};
    MPI_Allreduce(MPI_IN_PLACE, &highest, 1, MPI_DOUBLE_INT, MPI_MAXLOC, MPI_COMM_WORLD);
    return highest.rank;
}

int agree(int status)
{
    const int failed = rank_with_highest(status != DONE);
    const char *cause = muted_message();
    if (status != DONE && failed == this_rank() && cause != NULL) {
        mute_messages(false);
        tell(status, "on rank %d: %s", failed, cause);
    }
    MPI_Bcast(&status, 1, MPI_INT, failed, MPI_COMM_WORLD);
    return status;
}

/* Adding zeros is exact in any order. */
void join_slices(double *values, uint32_t total)
{
    MPI_Allreduce(MPI_IN_PLACE, values, (int)total, MPI_DOUBLE, MPI_SUM, MPI_COMM_WORLD);
}
