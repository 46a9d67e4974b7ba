#include "base/base.h"

#include <gsl/gsl_errno.h>
#include <locale.h>

G_DEFINE_QUARK(taumax_error, taumax_error)

bool fail(GError **error, TaumaxError code, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_propagate_error(error, g_error_new_valist(TAUMAX_ERROR, (int)code, format, arguments));
    va_end(arguments);
    return false;
}

void sentence_add(GStrvBuilder *sentences, const char *format, ...) {
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_strv_builder_add(sentences, sentence);
}

void base_init(void) {
    (void)setlocale(LC_ALL, "");
    /* Numbers are written with a point in every language: "1,024" would be ambiguous when it is
     * typed back, and PLplot switches this category for the whole process anyway. */
    (void)setlocale(LC_NUMERIC, "C");

    const char *locale_dir = g_getenv("TAUMAX_LOCALE_DIR");
    bindtextdomain(GETTEXT_PACKAGE, locale_dir ? locale_dir : LOCALE_DIR);
    bind_textdomain_codeset(GETTEXT_PACKAGE, "UTF-8");
    textdomain(GETTEXT_PACKAGE);

    gsl_set_error_handler_off();
}
