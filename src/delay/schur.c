/* Hessenberg form by plane rotations, then QR steps with Wilkinson's shift. */
#include "delay/schur.h"

#include <float.h>

enum { MAX_BALANCING_SWEEPS = 100, MAX_QR_STEPS = 300, STEPS_BETWEEN_ODD_SHIFTS = 10 };

static bool balance_one(WideMatrix *m, int i, long double *scale) {
    long double row = 0, column = 0;
    for (int j = 0; j < m->size; j++)
        if (j != i) {
            row += wide_size(m->at[i][j]);
            column += wide_size(m->at[j][i]);
        }
    if (row == 0 || column == 0)
        return false;
    long double factor = ldexpl(1, (ilogbl(row) - ilogbl(column)) / 2);
    if (column * factor + row / factor >= 0.95L * (column + row))
        return false;
    for (int j = 0; j < m->size; j++) {
        m->at[i][j] /= factor;
        m->at[j][i] *= factor;
    }
    *scale *= factor;
    return true;
}

void wide_balance(WideMatrix *m, long double scales[SYSTEM_MAX_LOOP_ORDER]) {
    for (int i = 0; i < m->size; i++)
        scales[i] = 1;
    bool changed = true;
    for (int sweep = 0; changed && sweep < MAX_BALANCING_SWEEPS; sweep++) {
        changed = false;
        for (int i = 0; i < m->size; i++)
            changed |= balance_one(m, i, &scales[i]);
    }
}

/* The similarity in rows and columns i and i + 1 that takes the vector (a, b) to (r, 0). Those rows
 * are zero before `first_column`, and those columns after `last_row`. */
static void rotate(WideMatrix *m, int i, Wide a, Wide b, int first_column, int last_row) {
    if (b == 0)
        return;
    long double length = sqrtl(creall(a * conjl(a) + b * conjl(b)));
    Wide c = a / length, s = b / length;
    for (int j = first_column; j < m->size; j++) {
        Wide upper = m->at[i][j], lower = m->at[i + 1][j];
        m->at[i][j] = conjl(c) * upper + conjl(s) * lower;
        m->at[i + 1][j] = c * lower - s * upper;
    }
    for (int j = 0; j <= last_row; j++) {
        Wide left = m->at[j][i], right = m->at[j][i + 1];
        m->at[j][i] = c * left + s * right;
        m->at[j][i + 1] = conjl(c) * right - conjl(s) * left;
    }
}

static void clear_entry(WideMatrix *m, int row, int column, int last_row) {
    rotate(m, row - 1, m->at[row - 1][column], m->at[row][column], column, last_row);
    m->at[row][column] = 0;
}

static Wide shift_for(const WideMatrix *m, int last, int step) {
    Wide corner = m->at[last][last], below = m->at[last][last - 1];
    if (step % STEPS_BETWEEN_ODD_SHIFTS == 0)
        return corner + (0.75L + 0.4L * I) * wide_size(below);
    Wide half = (m->at[last - 1][last - 1] - corner) / 2, product = below * m->at[last - 1][last];
    Wide root = csqrtl(half * half + product);
    Wide larger = wide_size(half + root) > wide_size(half - root) ? half + root : half - root;
    return larger == 0 ? corner : corner - product / larger;
}

/* The first row of the unreduced block that ends at `last`. */
static int block_start(WideMatrix *m, int last) {
    for (int i = last; i > 0; i--)
        if (wide_size(m->at[i][i - 1]) <=
            LDBL_EPSILON * (wide_size(m->at[i][i]) + wide_size(m->at[i - 1][i - 1]))) {
            m->at[i][i - 1] = 0;
            return i;
        }
    return 0;
}

bool wide_schur(WideMatrix *m) {
    for (int column = 0; column < m->size - 2; column++)
        for (int row = m->size - 1; row > column + 1; row--)
            clear_entry(m, row, column, m->size - 1);

    for (int last = m->size - 1; last > 0; last--)
        for (int step = 1, first; (first = block_start(m, last)) < last; step++) {
            if (step > MAX_QR_STEPS)
                return false;
            rotate(m, first, m->at[first][first] - shift_for(m, last, step),
                   m->at[first + 1][first], first, MIN(first + 2, last));
            for (int row = first + 2; row <= last; row++)
                clear_entry(m, row, row - 2, MIN(row + 1, last));
        }
    return true;
}

/* Back-substitution, with the right-hand side that makes the solution grow the most. */
bool wide_is_eigenvalue(const WideMatrix *triangular, Wide point, long double error) {
    Wide x[SYSTEM_MAX_LOOP_ORDER];
    for (int i = triangular->size - 1; i >= 0; i--) {
        Wide sum = 0, pivot = point - triangular->at[i][i];
        for (int j = i + 1; j < triangular->size; j++)
            sum += triangular->at[i][j] * x[j];
        sum += sum == 0 ? 1 : sum / wide_size(sum);
        if (wide_size(sum) * error >= wide_size(pivot))
            return true;
        x[i] = sum * conjl(pivot) / creall(pivot * conjl(pivot));
    }
    return false;
}
