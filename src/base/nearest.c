#include "base/nearest.h"

#include <string.h>

enum { LONGEST = 64, UNLIKE = 4 };

/* Levenshtein distance, blind to case. */
static int edit_distance(const char *a, const char *b) {
    int row[LONGEST + 1];
    int length = (int)MIN(strlen(b), LONGEST);
    for (int j = 0; j <= length; j++)
        row[j] = j;
    for (int i = 0; i < LONGEST && a[i]; i++) {
        int diagonal = row[0]++;
        for (int j = 1; j <= length; j++) {
            int replaced = diagonal + (g_ascii_tolower(a[i]) != g_ascii_tolower(b[j - 1]));
            diagonal = row[j];
            row[j] = MIN(replaced, MIN(row[j], row[j - 1]) + 1);
        }
    }
    return row[length];
}

static const char *last_part(const char *name) {
    const char *dot = strrchr(name, '.');
    return dot ? dot + 1 : name;
}

const char *nearest_name(const char *typed, const char *const *names) {
    const char *nearest = names[0];
    int least = G_MAXINT;
    for (; *names; names++) {
        /* A like last part counts most, so that "kp" and "motor.kp" both find "controller.kp". */
        int tail = edit_distance(last_part(typed), last_part(*names));
        int distance = MIN(tail, UNLIKE) * LONGEST + edit_distance(typed, *names);
        if (distance < least) {
            least = distance;
            nearest = *names;
        }
    }
    return nearest;
}
