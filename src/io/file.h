/* Whole files, with messages that name the file and the cause. */
#pragma once

#include "base/base.h"

/* Refuses a folder, a device, a pipe that stays silent, and anything longer than `limit_bytes`. */
GBytes *file_read(const char *path, size_t limit_bytes, GError **error);

/* The same, but `watch` sees the contents grow, and can stop the reading with an error. */
typedef bool (*FileWatch)(const GString *so_far, const void *data, GError **error);
GBytes *file_read_watched(const char *path, size_t limit_bytes, FileWatch watch, const void *data,
                          GError **error);

/* Atomic: a failure leaves the old file whole. It keeps the file's permissions and follows
 * symbolic links. A pipe or a device is written in place. */
bool file_write(const char *path, const void *data, size_t length, GError **error);

/* Whether two paths lead to one regular file. */
bool file_is_same(const char *path, const char *other_path);
