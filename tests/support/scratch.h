/* A folder that is empty at the start of each test, and removed at its end. GLib's
 * G_TEST_OPTION_ISOLATE_DIRS gives one too, but leaks, which fails a run under the sanitizers. */
#pragma once

const char *scratch_folder(void);

/* A file that does not exist reads as NULL. */
char *scratch_read(const char *name);
void scratch_write(const char *name, const char *text);
