/* What every layer shares: errors, translation and start-up. */
#pragma once

#include <gio/gio.h>
#include <glib/gi18n-lib.h>
#include <math.h>
#include <stdbool.h>

#define TWO_PI (2 * G_PI)
#define RAD_S_PER_RPM (TWO_PI / 60)
#define DEG_PER_RAD (180 / G_PI)

#define TAUMAX_ERROR (taumax_error_quark())
GQuark taumax_error_quark(void);

typedef enum {
    TAUMAX_ERROR_REFUSED, /* bad input, or work that cannot be done */
    TAUMAX_ERROR_USAGE,   /* a command was called wrongly */
    TAUMAX_ERROR_UNMET,   /* a check or a goal does not hold */
} TaumaxError;

/* Both set `error` and return false, so that a refusal is one statement. */
bool fail(GError **error, TaumaxError code, const char *format, ...) G_GNUC_PRINTF(3, 4);
#define refuse(error, ...) (fail(error, TAUMAX_ERROR_REFUSED, __VA_ARGS__), false)

/* Adds a formatted sentence to a list of notes or warnings. */
void sentence_add(GStrvBuilder *sentences, const char *format, ...) G_GNUC_PRINTF(2, 3);

/* Sets up the locale, the translations and GSL. Call it first in main(). */
void base_init(void);
