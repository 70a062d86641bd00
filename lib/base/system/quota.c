#include "base/system/quota.h"

#include "base/system.h"

#include <stdlib.h>
#include <string.h>

/* A line of mountinfo: id, parent, device, group, folder, options... - type, source, controllers */
enum { GROUP_FIELD = 3, FOLDER_FIELD = 4, TYPE_FROM_END = 3, MAX_FIELDS = 32 };

typedef struct {
    const char *group; /* the one that `folder` shows; a container may see none above it */
    const char *folder;
    bool is_version_2;
} cpu_mount;

static FILE *open_in(const char *folder, const char *name)
{
    char path[BM_PATH_SIZE];
    const int length = snprintf(path, sizeof path, "%s/%s", folder, name);
    return length > 0 && length < BM_PATH_SIZE ? bm_open_to_read(path) : NULL;
}

static bool read_line(FILE *file, char line[BM_PATH_SIZE])
{
    if (file == NULL || fgets(line, BM_PATH_SIZE, file) == NULL) {
        return false;
    }
    line[strcspn(line, "\n")] = '\0';
    return true;
}

static void close_if_open(FILE *file)
{
    if (file != NULL) {
        (void)fclose(file);
    }
}

/* Cuts the text at its first `most` - 1 separators, and returns the number of fields. */
static size_t split(char *text, char separator, char **fields, size_t most)
{
    size_t count = 0;
    fields[count++] = text;
    while (count < most && (text = strchr(text, separator)) != NULL) {
        *text++ = '\0';
        fields[count++] = text;
    }
    return count;
}

static bool lists_cpu(char *controllers)
{
    char *names[MAX_FIELDS];
    bool found = false;
    for (size_t i = split(controllers, ',', names, MAX_FIELDS); i-- > 0;) {
        found = found || strcmp(names[i], "cpu") == 0;
    }
    return found;
}

/* The kernel writes spaces and backslashes in mountinfo as \040 and \134. */
static const char *unescaped(char *path)
{
    char *to = path;
    for (const char *from = path; *from != '\0'; to++) {
        if (from[0] == '\\' && strspn(from + 1, "01234567") >= 3) {
            *to = (char)((from[1] - '0') * 64 + (from[2] - '0') * 8 + (from[3] - '0'));
            from += 4;
        } else {
            *to = *from++;
        }
    }
    *to = '\0';
    return path;
}

static bool parse_cpu_mount(char *line, cpu_mount *mount)
{
    char *fields[MAX_FIELDS];
    const size_t count = split(line, ' ', fields, MAX_FIELDS);
    if (count <= FOLDER_FIELD + TYPE_FROM_END) {
        return false;
    }
    const char *type = fields[count - TYPE_FROM_END];
    *mount = (cpu_mount){unescaped(fields[GROUP_FIELD]), unescaped(fields[FOLDER_FIELD]),
                         strcmp(type, "cgroup2") == 0};
    return mount->is_version_2 || (strcmp(type, "cgroup") == 0 && lists_cpu(fields[count - 1]));
}

/* Returns the number at `place` on a file's first line, or 0 for "max", "-1" or no number. */
static long long read_number(const char *folder, const char *name, size_t place)
{
    char line[BM_PATH_SIZE];
    char *words[2];
    FILE *file = open_in(folder, name);
    const bool found = read_line(file, line) && split(line, ' ', words, 2) > place;
    close_if_open(file);
    const long long number = found ? strtoll(words[place], NULL, 10) : 0;
    return number > 0 ? number : 0;
}

static uint32_t within_group(const char *folder, bool is_version_2, uint32_t cores)
{
    const long long quota = read_number(folder, is_version_2 ? "cpu.max" : "cpu.cfs_quota_us", 0);
    const long long period = is_version_2 ? read_number(folder, "cpu.max", 1)
                                          : read_number(folder, "cpu.cfs_period_us", 0);
    const long long granted = quota > 0 && period > 0 ? (quota - 1) / period + 1 : cores;
    return granted < cores ? (uint32_t)granted : cores;
}

/* Climbs from the group to the top of the mount, if the mount shows the group at all. */
static uint32_t within_ancestors(const char *root, cpu_mount mount, const char *group,
                                 uint32_t cores)
{
    const size_t hidden = strcmp(mount.group, "/") == 0 ? 0 : strlen(mount.group);
    if (strncmp(group, mount.group, hidden) != 0 || strcspn(group + hidden, "/") > 0) {
        return cores;
    }
    char folder[BM_PATH_SIZE];
    const int length =
        snprintf(folder, sizeof folder, "%s%s%s/", root, mount.folder, group + hidden);
    if (length < 0 || length >= BM_PATH_SIZE) {
        return cores;
    }
    char *below_top = folder + strlen(root) + strlen(mount.folder);
    for (char *slash = strrchr(below_top, '/'); slash != NULL; slash = strrchr(below_top, '/')) {
        *slash = '\0';
        cores = within_group(folder, mount.is_version_2, cores);
    }
    return cores;
}

static uint32_t within_mounts(const char *root, const char *group, bool is_version_2,
                              uint32_t cores)
{
    char line[BM_PATH_SIZE];
    FILE *mounts = open_in(root, "proc/self/mountinfo");
    while (read_line(mounts, line)) {
        cpu_mount mount;
        if (parse_cpu_mount(line, &mount) && mount.is_version_2 == is_version_2) {
            cores = within_ancestors(root, mount, group, cores);
        }
    }
    close_if_open(mounts);
    return cores;
}

uint32_t bm_cores_within_quota(const char *root, uint32_t cores)
{
    char line[BM_PATH_SIZE];
    FILE *groups = open_in(root, "proc/self/cgroup");
    while (read_line(groups, line)) {
        char *fields[3]; /* number:controllers:group, and version 2 names no controllers */
        if (split(line, ':', fields, 3) == 3) {
            const bool is_version_2 = fields[1][0] == '\0';
            if (is_version_2 || lists_cpu(fields[1])) {
                cores = within_mounts(root, fields[2], is_version_2, cores);
            }
        }
    }
    close_if_open(groups);
    return cores;
}
