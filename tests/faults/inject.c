#include "faults/inject.h"

#include <errno.h>
#include <pthread.h>
#include <stdatomic.h>

static atomic_long live_allocations;
static atomic_long calls_until_fault[2] = {-1, -1};

static bool is_due(fault_kind kind)
{
    return atomic_fetch_sub(&calls_until_fault[kind], 1) == 0;
}

static void *counted(void *allocation)
{
    live_allocations += allocation != NULL ? 1 : 0;
    return allocation;
}

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp): the linker's names
#define WRAP(type, name, ...)                                                                      \
    type __real_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__);                                                               \
    type __wrap_##name(__VA_ARGS__)

WRAP(void *, malloc, size_t size)
{
    return is_due(FAIL_ALLOCATION) ? NULL : counted(__real_malloc(size));
}

WRAP(void *, calloc, size_t count, size_t size)
{
    return is_due(FAIL_ALLOCATION) ? NULL : counted(__real_calloc(count, size));
}

WRAP(void *, realloc, void *items, size_t size)
{
    if (is_due(FAIL_ALLOCATION)) {
        return NULL;
    }
    return items != NULL ? __real_realloc(items, size) : counted(__real_realloc(items, size));
}

WRAP(int, posix_memalign, void **items, size_t alignment, size_t size)
{
    const int error =
        is_due(FAIL_ALLOCATION) ? ENOMEM : __real_posix_memalign(items, alignment, size);
    live_allocations += error == 0 ? 1 : 0;
    return error;
}

WRAP(void, free, void *items)
{
    live_allocations -= items != NULL ? 1 : 0;
    __real_free(items);
}

WRAP(int, pthread_create, pthread_t *thread, const pthread_attr_t *attributes,
     void *(*start)(void *), void *argument)
{
    return is_due(FAIL_THREAD) ? EAGAIN
                               : __real_pthread_create(thread, attributes, start, argument);
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp)

void fail_each_in_turn(fault_kind kind, scenario run, const void *input)
{
    double expected = 0;
    assert_ok(run(input, &expected));
    const long live_before = live_allocations;
    long call = 0;
    for (bool faulted = true; faulted; call++) {
        double digest = 0;
        calls_until_fault[kind] = call;
        const blockmod_status status = run(input, &digest);
        faulted = atomic_exchange(&calls_until_fault[kind], -1) < 0;
        assert_int_equal(live_allocations, live_before);
        if (status != BLOCKMOD_OK && faulted && kind == FAIL_ALLOCATION) {
            assert_fails(status, BLOCKMOD_ERROR_MEMORY, "memory");
        } else {
            assert_ok(status);
            assert_near(digest, expected, 0);
        }
    }
    assert_true(call > 1);
}
