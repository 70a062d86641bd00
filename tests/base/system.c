/* CPU quotas, on made-up copies of /proc and /sys; the words for errors. */
#include "base/system.h"
#include "base/system/quota.h"
#include "support/support.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

enum { CORES = 64, MAX_FILES = 5 };

#define MOUNT_2 "30 23 0:26 / /cg rw,nosuid shared:4 - cgroup2 cgroup2 rw,nsdelegate\n"
#define MOUNT_1(group) "33 32 0:30 " group " /cg rw - cgroup cgroup rw,cpu,cpuacct\n"

typedef struct {
    uint32_t cores;
    const char *groups;
    const char *mounts;
    struct {
        const char *path, *text;
    } files[MAX_FILES];
} machine;

static void write_file(const char *root, const char *name, const char *text)
{
    char path[BM_PATH_SIZE];
    (void)snprintf(path, sizeof path, "%s/%s", root, name);
    for (char *slash = strchr(path, '/'); slash != NULL; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        (void)mkdir(path, 0700);
        *slash = '/';
    }
    FILE *file = fopen(path, "w");
    assert_non_null(file);
    assert_true(fputs(text, file) >= 0);
    assert_int_equal(fclose(file), 0);
}

/* Also removes the folders that this leaves empty. */
static void remove_file(const char *root, const char *name)
{
    char path[BM_PATH_SIZE];
    (void)snprintf(path, sizeof path, "%s/%s", root, name);
    while (remove(path) == 0 && strchr(path, '/') != NULL) {
        *strrchr(path, '/') = '\0';
    }
}

static void check_machines(const machine *machines, size_t count)
{
    for (const machine *made = machines; made < machines + count; made++) {
        char root[] = "quota-XXXXXX";
        assert_non_null(mkdtemp(root));
        write_file(root, "proc/self/cgroup", made->groups);
        write_file(root, "proc/self/mountinfo", made->mounts);
        for (size_t i = 0; made->files[i].path != NULL; i++) {
            write_file(root, made->files[i].path, made->files[i].text);
        }
        const uint32_t cores = bm_cores_within_quota(root, CORES);
        for (size_t i = 0; made->files[i].path != NULL; i++) {
            remove_file(root, made->files[i].path);
        }
        remove_file(root, "proc/self/cgroup");
        remove_file(root, "proc/self/mountinfo");
        assert_int_equal(cores, made->cores);
    }
}

static void version_2_gives_the_tightest_quota_rounded_up(void **state)
{
    (void)state;
    static const machine machines[] = {
        {2, "0::/\n", MOUNT_2, {{"cg/cpu.max", "200000 100000\n"}}},
        {3, "0::/\n", MOUNT_2, {{"cg/cpu.max", "250000 100000\n"}}},
        {1, "0::/\n", MOUNT_2, {{"cg/cpu.max", "1000 100000\n"}}},
        {CORES, "0::/\n", MOUNT_2, {{"cg/cpu.max", "max 100000\n"}}},
        {CORES, "0::/\n", MOUNT_2, {{"cg/cpu.max", "429496729700000 100000\n"}}},
        {4,
         "0::/pod/a:b\n",
         MOUNT_2,
         {{"cg/pod/a:b/cpu.max", "800000 100000\n"},
          {"cg/pod/cpu.max", "200000 50000\n"},
          {"cg/other/cpu.max", "100000 100000\n"},
          {"cpu.max", "100000 100000\n"}}},
        {5,
         "0::/job\n",
         "30 23 0:26 / /c\\040g rw - cgroup2 none rw\n",
         {{"c g/job/cpu.max", "500000 100000\n"}}},
    };
    check_machines(machines, COUNT_OF(machines));
}

static void version_1_is_found_where_it_is_mounted(void **state)
{
    (void)state;
    static const machine machines[] = {
        {3,
         "5:cpuset:/other\n4:cpu,cpuacct:/job\n0::/\n",
         MOUNT_1("/"),
         {{"cg/job/cpu.cfs_quota_us", "300000\n"},
          {"cg/job/cpu.cfs_period_us", "100000\n"},
          {"cg/other/cpu.cfs_quota_us", "100000\n"},
          {"cg/other/cpu.cfs_period_us", "100000\n"}}},
        {2,
         "4:cpu,cpuacct:/docker/ab\n",
         MOUNT_1("/docker/ab"),
         {{"cg/cpu.cfs_quota_us", "150000\n"}, {"cg/cpu.cfs_period_us", "100000\n"}}},
        {CORES,
         "4:cpu,cpuacct:/docker/abc\n",
         MOUNT_1("/docker/ab"),
         {{"cg/cpu.cfs_quota_us", "150000\n"}, {"cg/cpu.cfs_period_us", "100000\n"}}},
        {CORES,
         "4:cpu,cpuacct:/\n",
         MOUNT_1("/"),
         {{"cg/cpu.cfs_quota_us", "-1\n"}, {"cg/cpu.cfs_period_us", "100000\n"}}},
    };
    check_machines(machines, COUNT_OF(machines));
}

static void what_cannot_be_read_sets_no_limit(void **state)
{
    (void)state;
    static const machine machines[] = {
        {CORES, "0::/\n", MOUNT_2, {{"cg/cpu.max", "100000 0\n"}}},
        {CORES, "0::/\n", MOUNT_2, {{"cg/cpu.max", "100000"}}},
        {CORES, "0::/\n", MOUNT_2, {{"cg/cpu.max", ""}}},
        {CORES, "0::/\n", "- cgroup2 none rw\n\n", {{"cg/cpu.max", "100000 100000\n"}}},
        {CORES, "0:\n\n", MOUNT_2, {{"cg/cpu.max", "100000 100000\n"}}},
    };
    check_machines(machines, COUNT_OF(machines));
    assert_int_equal(bm_cores_within_quota("no such folder", CORES), CORES);
}

static void errors_come_in_the_words_of_the_system(void **state)
{
    (void)state;
    assert_string_equal(bm_error_text(ENOENT).text, strerror(ENOENT));
    assert_string_equal(bm_error_text(ENOSPC).text, strerror(ENOSPC));
    assert_true(strlen(bm_error_text(-12345).text) > 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(version_2_gives_the_tightest_quota_rounded_up),
        cmocka_unit_test(version_1_is_found_where_it_is_mounted),
        cmocka_unit_test(what_cannot_be_read_sets_no_limit),
        cmocka_unit_test(errors_come_in_the_words_of_the_system),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
