/* The array is formed free of fractions. Each numerator is then a minor of the Hurwitz matrix, so
 * the first entry three rows up divides it exactly, and degrees grow in step with the rows instead
 * of doubling. */
#include "delay/routh.h"

G_STATIC_ASSERT(SYSTEM_MAX_LOOP_ORDER + 1 <= ROUTH_MAX_ORDER);

/* The coefficient of x^power in (1 − x)^minus (1 + x)^plus. */
static int binomial_weight(int minus, int plus, int power) {
    int c[SYSTEM_MAX_SIZE + 1] = {1};
    for (int factor = 0; factor < minus + plus; factor++)
        for (int i = factor + 1; i > 0; i--)
            c[i] += factor < minus ? -c[i - 1] : c[i - 1];
    return c[power];
}

/* The coefficient of s^j in Σ p_k(s) (1 − sT)^k (1 + sT)^(highest − k). */
static WidePoly *rekasius_coefficient(const QuasiPoly *f, int j) {
    WidePoly *q = wide_poly_new(MIN(j, f->highest));
    g_autofree WidePoly *sizes = wide_poly_new(q->degree);
    for (int power = 0; power <= q->degree; power++)
        for (int k = 0; k <= f->highest; k++)
            if (j - power <= f->p[k].degree) {
                Wide weight = binomial_weight(k, f->highest - k, power);
                q->c[power] += weight * f->p[k].c[j - power];
                sizes->c[power] += wide_abs(weight * f->p[k].c[j - power]);
            }
    wide_poly_clean(q, sizes);
    return q;
}

static WidePoly *new_numerator(const Routh *routh, int row, int column) {
    static const WidePoly zero = {.degree = -1};
    WidePoly *const *above = routh->numerators[row + 1], *const *top = routh->numerators[row + 2];
    const WidePoly *next = column + 1 < routh_row_length(row + 1) ? above[column + 1] : &zero;
    g_autofree WidePoly *cross = wide_poly_cross(above[0], top[column + 1], top[0], next);
    return row + 3 < routh->order ? wide_poly_quotient(cross, routh->numerators[row + 3][0])
                                  : g_steal_pointer(&cross);
}

static bool is_in_range(const WidePoly *p) {
    for (int i = 0; i <= p->degree; i++)
        if (p->c[i] != 0 && !isnormal((long double)(p->c[i] * p->c[i])))
            return false;
    return true;
}

static RouthStatus fill_rows(Routh *routh) {
    for (int row = routh->order; row >= 1; row--) {
        for (int column = 0; column < routh_row_length(row); column++) {
            routh->numerators[row][column] = routh_denominator(routh, row)
                                                 ? new_numerator(routh, row, column)
                                                 : routh->q[row - 2 * column];
            if (!is_in_range(routh->numerators[row][column]))
                return ROUTH_OVERFLOW;
        }
        routh->last_row = row;
        if (routh->numerators[row][0]->degree < 0)
            return ROUTH_DEGENERATE;
    }
    return ROUTH_COMPLETE;
}

void routh_init(Routh *routh, const QuasiPoly *characteristic) {
    int order = characteristic->p[0].degree + characteristic->highest;
    *routh = (Routh){.order = order, .last_row = order + 1};
    for (int j = 0; j <= order; j++)
        routh->q[j] = rekasius_coefficient(characteristic, j);
    if (characteristic->highest == 0)
        routh->status = ROUTH_NO_DELAY;
    else if (routh->q[0]->degree < 0)
        routh->status = ROUTH_ROOT_AT_ZERO;
    else
        routh->status = fill_rows(routh);
}

void routh_clear(Routh *routh) {
    for (int j = 0; j <= routh->order; j++)
        g_free(routh->q[j]);
    for (int row = 1; row <= routh->order - 2; row++)
        for (int column = 0; column < routh_row_length(row); column++)
            g_free(routh->numerators[row][column]);
}

const WidePoly *routh_denominator(const Routh *routh, int row) {
    return row + 1 < routh->order ? routh->numerators[row + 1][0] : NULL;
}

Wide routh_entry_at(const Routh *routh, int row, int column, Wide t_s) {
    const WidePoly *denominator = routh_denominator(routh, row);
    return wide_poly_at(routh->numerators[row][column], t_s) /
           (denominator ? wide_poly_at(denominator, t_s) : 1);
}
