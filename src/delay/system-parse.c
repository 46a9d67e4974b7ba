#include "delay/notation.h"
#include "delay/system.h"

static bool read_matrix(const char *text, SystemMatrix *matrix, GError **error) {
    g_autoptr(GPtrArray) rows = notation_read(text, false, error);
    if (!rows)
        return false;
    guint width = ((GArray *)rows->pdata[0])->len;
    for (guint i = 1; i < rows->len; i++) {
        const GArray *row = rows->pdata[i];
        if (row->len != width)
            return refuse(error,
                          _("The matrix is ragged: row 1 has length %u, but row %u has length %u."),
                          width, i + 1, row->len);
    }
    if (rows->len != width)
        return refuse(error, _("The matrix is %u×%u, but must be square."), rows->len, width);
    if (width > SYSTEM_MAX_SIZE)
        return refuse(error, _("The matrix is too large: it is %u×%u, and the limit is %d×%d."),
                      width, width, SYSTEM_MAX_SIZE, SYSTEM_MAX_SIZE);
    matrix->size = (int)width;
    for (guint i = 0; i < width; i++)
        for (guint j = 0; j < width; j++)
            matrix->at[i][j] = g_array_index((GArray *)rows->pdata[i], double, j);
    return true;
}

/* One row or one column, with the highest power first. */
static bool read_polynomial(const char *text, Poly *p, GError **error) {
    g_autoptr(GPtrArray) rows = notation_read(text, true, error);
    if (!rows)
        return false;
    g_autoptr(GArray) list = g_array_new(false, false, sizeof(double));
    for (guint i = 0; i < rows->len; i++) {
        const GArray *row = rows->pdata[i];
        if (rows->len > 1 && row->len > 1)
            return refuse(error, _("Give the coefficients as one row, highest power first."));
        g_array_append_vals(list, row->data, row->len);
    }
    guint first = 0;
    while (first + 1 < list->len && g_array_index(list, double, first) == 0)
        first++;
    p->degree = (int)(list->len - 1 - first);
    if (p->degree > SYSTEM_MAX_LOOP_ORDER)
        return refuse(error,
                      _("The polynomial is too large: its degree is %d, and the limit is %d."),
                      p->degree, SYSTEM_MAX_LOOP_ORDER);
    for (int i = 0; i <= p->degree; i++)
        p->c[i] = g_array_index(list, double, list->len - 1 - i);
    return true;
}

static bool blame(const char *part, GError **error) {
    g_prefix_error(error, "%s: ", part);
    return false;
}

bool system_parse_matrices(const char *a0, const char *a1, DelaySystem *system, GError **error) {
    DelaySystem read = {0};
    if (!read_matrix(a0, &read.a0, error))
        return blame("A0", error);
    if (!read_matrix(a1, &read.a1, error))
        return blame("A1", error);
    if (read.a0.size != read.a1.size)
        return refuse(error, _("The sizes do not match: A0 is %d×%d, but A1 is %d×%d."),
                      read.a0.size, read.a0.size, read.a1.size, read.a1.size);
    *system = read;
    return true;
}

bool system_parse_loop(const char *num, const char *den, DelaySystem *system, GError **error) {
    DelaySystem read = {.is_loop = true};
    if (!read_polynomial(num, &read.num, error))
        return blame(_("Numerator"), error);
    if (!read_polynomial(den, &read.den, error))
        return blame(_("Denominator"), error);
    if (read.den.c[read.den.degree] == 0)
        return refuse(error, _("The denominator is zero."));
    if (read.num.degree > read.den.degree)
        return refuse(error,
                      _("The loop is improper: the numerator’s degree, %d, is above the "
                        "denominator’s, %d. It must be lower."),
                      read.num.degree, read.den.degree);
    if (read.num.degree == read.den.degree)
        return refuse(error,
                      _("The loop is neutral: the numerator and the denominator both have degree "
                        "%d, so crossings alone do not decide its stability. The numerator’s "
                        "degree must be lower."),
                      read.num.degree);
    *system = read;
    return true;
}
