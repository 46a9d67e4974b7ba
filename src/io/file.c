#include "io/file.h"

#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

/* The static functions return 0 or an errno value. */

enum { PIPE_PATIENCE_MS = 3000, PIPE_RETRY_MS = 10, MOST_LINKS = 40 };

static const char *describe(int code) {
    switch (code) {
    case EISDIR:
        return _("It is a folder, not a file");
    case ENODEV:
        return _("It is a device, not a file");
    case ETIMEDOUT:
        return _("Nothing answers at its other end");
    case EROFS:
        return _("The disk is read-only");
    case EDQUOT:
        return _("Your share of the disk is full");
    case ENOSPC:
        return _("The disk is full (no space left on the device)");
    default:
        return g_strerror(code);
    }
}

typedef struct {
    GString *contents;
    size_t limit_bytes;
    FileWatch watch;
    const void *data;
    GError **error; /* for the watch */
} Read;

static int read_all(int fd, const Read *job) {
    char block[65536];
    GString *contents = job->contents;
    while (contents->len <= job->limit_bytes) {
        if (job->watch && !job->watch(contents, job->data, job->error))
            return ECANCELED;
        int ready = poll(&(struct pollfd){.fd = fd, .events = POLLIN}, 1, PIPE_PATIENCE_MS);
        if (ready == 0)
            return ETIMEDOUT;
        ssize_t count = ready < 0 ? -1 : read(fd, block, sizeof block);
        if (count == 0)
            return 0;
        if (count > 0)
            g_string_append_len(contents, block, count);
        else if (errno != EINTR && errno != EAGAIN)
            return errno;
    }
    return EFBIG;
}

static int read_path(const char *path, const Read *job) {
    struct stat status;
    if (stat(path, &status) != 0)
        return errno;
    if (S_ISDIR(status.st_mode))
        return EISDIR;
    if (!S_ISREG(status.st_mode) && !S_ISFIFO(status.st_mode))
        return ENODEV;
    if ((guint64)status.st_size > job->limit_bytes)
        return EFBIG;
    int fd = open(path, O_RDONLY | O_NONBLOCK | O_CLOEXEC);
    if (fd < 0)
        return errno;
    int code = read_all(fd, job);
    close(fd);
    return code;
}

GBytes *file_read(const char *path, size_t limit_bytes, GError **error) {
    return file_read_watched(path, limit_bytes, NULL, NULL, error);
}

GBytes *file_read_watched(const char *path, size_t limit_bytes, FileWatch watch, const void *data,
                          GError **error) {
    g_autoptr(GString) contents = g_string_new(NULL);
    int code = read_path(path, &(Read){contents, limit_bytes, watch, data, error});
    if (code == ECANCELED && watch)
        return NULL;
    if (code == 0)
        return g_string_free_to_bytes(g_steal_pointer(&contents));

    g_autofree char *name = g_filename_display_name(path);
    if (code == EFBIG)
        fail(error, TAUMAX_ERROR_REFUSED,
             _("Cannot read “%s”: It is too large. The limit is %g MiB."), name,
             (double)limit_bytes / (1024 * 1024));
    else
        fail(error, TAUMAX_ERROR_REFUSED, _("Cannot read “%s”: %s."), name, describe(code));
    return NULL;
}

static int write_all(int fd, const char *data, size_t length) {
    while (length > 0) {
        ssize_t count = write(fd, data, length);
        if (count >= 0) {
            data += count;
            length -= count;
        } else if (errno == EAGAIN) {
            poll(&(struct pollfd){.fd = fd, .events = POLLOUT}, 1, -1);
        } else if (errno != EINTR) {
            return errno;
        }
    }
    return 0;
}

static int close_after(int fd, int code) {
    return close(fd) != 0 && code == 0 ? errno : code;
}

static int write_in_place(const char *path, const char *data, size_t length) {
    for (int waited_ms = 0; waited_ms < PIPE_PATIENCE_MS; waited_ms += PIPE_RETRY_MS) {
        int fd = open(path, O_WRONLY | O_NONBLOCK | O_NOCTTY | O_CLOEXEC);
        if (fd >= 0)
            return close_after(fd, write_all(fd, data, length));
        if (errno != ENXIO) /* a pipe with no reader yet */
            return errno;
        g_usleep(PIPE_RETRY_MS * G_TIME_SPAN_MILLISECOND);
    }
    return ETIMEDOUT;
}

/* As far as it can: only root may give a file away, and some file systems have no permissions. */
static void copy_permissions(int fd, const struct stat *old) {
    if (fchown(fd, old->st_uid, old->st_gid) != 0 && fchown(fd, (uid_t)-1, old->st_gid) != 0)
        g_debug("The file changes its group: %s", g_strerror(errno));
    fchmod(fd, old->st_mode & ALLPERMS);
}

/* Writing past this limit would end the process with a signal. */
static bool exceeds_size_limit(size_t length) {
    struct rlimit limit;
    return getrlimit(RLIMIT_FSIZE, &limit) == 0 && length > limit.rlim_cur;
}

/* `old` is NULL for a new file. */
static int replace(const char *path, const struct stat *old, const char *data, size_t length) {
    if (old && access(path, W_OK) != 0)
        return errno;
    if (exceeds_size_limit(length))
        return EFBIG;
    g_autofree char *folder = g_path_get_dirname(path);
    g_autofree char *draft = g_build_filename(folder, ".taumax-XXXXXX", NULL);
    int fd = g_mkstemp_full(draft, O_WRONLY | O_CLOEXEC, old ? 0600 : 0666);
    if (fd < 0)
        return errno;
    if (old)
        copy_permissions(fd, old);
    int code = write_all(fd, data, length);
    if (code == 0 && fsync(fd) != 0 && errno != EINVAL)
        code = errno;
    code = close_after(fd, code);
    if (code == 0 && rename(draft, path) != 0)
        code = errno;
    if (code != 0)
        unlink(draft);
    return code;
}

/* The open descriptor that a path such as /dev/fd/1 stands for, or -1. */
static int descriptor_named(const char *path) {
    static const char *const folders[] = {"/dev/fd/", "/proc/self/fd/"};
    for (size_t i = 0; i < G_N_ELEMENTS(folders); i++) {
        gint64 fd = 0;
        if (g_str_has_prefix(path, folders[i]) &&
            g_ascii_string_to_signed(path + strlen(folders[i]), 10, 0, G_MAXINT, &fd, NULL))
            return (int)fd;
    }
    return -1;
}

/* Unlike realpath(), this also finds a target that does not exist yet. */
static char *follow_links(const char *path) {
    char *followed = g_strdup(path);
    for (int i = 0; i < MOST_LINKS && descriptor_named(followed) < 0; i++) {
        g_autofree char *target = g_file_read_link(followed, NULL);
        if (!target)
            break;
        g_autofree char *folder = g_path_get_dirname(followed);
        g_free(followed);
        followed =
            g_path_is_absolute(target) ? g_strdup(target) : g_build_filename(folder, target, NULL);
    }
    return followed;
}

static int write_path(const char *path, const char *data, size_t length) {
    g_autofree char *target = follow_links(path);
    int fd = descriptor_named(target);
    if (fd >= 0)
        return write_all(fd, data, length);
    struct stat old;
    if (stat(target, &old) != 0)
        return errno == ENOENT ? replace(target, NULL, data, length) : errno;
    return S_ISREG(old.st_mode) ? replace(target, &old, data, length)
                                : write_in_place(target, data, length);
}

bool file_write(const char *path, const void *data, size_t length, GError **error) {
    int code = write_path(path, data, length);
    if (code == 0)
        return true;
    g_autofree char *name = g_filename_display_name(path);
    return refuse(error, _("Cannot write “%s”: %s."), name,
                  code == ENOENT   ? _("Its folder does not exist")
                  : code == EACCES ? _("Permission denied: the file or its folder is read-only")
                                   : describe(code));
}

bool file_is_same(const char *path, const char *other_path) {
    struct stat one, other;
    return stat(path, &one) == 0 && stat(other_path, &other) == 0 && S_ISREG(one.st_mode) &&
           one.st_dev == other.st_dev && one.st_ino == other.st_ino;
}
