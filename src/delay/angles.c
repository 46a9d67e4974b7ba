/* If jω is an eigenvalue of A0 + A1 z with |z| = 1, then −jω is one of A0 + A1/z, and the Kronecker
 * sum of the two is singular:  det(z² A1⊗I + z (A0⊗I + I⊗A0) + I⊗A1) = 0. */
#include "delay/angles.h"

#include <gsl/gsl_eigen.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_matrix, gsl_matrix_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC(gsl_eigen_gen_workspace, gsl_eigen_gen_free)

/* Generous, because rounding throws a repeated z far off the unit circle. */
static const double MOST_RADIUS = 1.5;

/* The pencil a − z b, which acts on (v, z v). */
static void linearize(const Family *family, gsl_matrix *a, gsl_matrix *b) {
    const SystemMatrix *a0 = &family->system.a0, *a1 = &family->system.a1;
    int n = a0->size, half = n * n;
    for (int row = 0; row < half; row++) {
        int i = row / n, j = row % n;
        gsl_matrix_set(a, row, half + row, 1);
        gsl_matrix_set(b, row, row, 1);
        for (int k = 0; k < n; k++) {
            *gsl_matrix_ptr(a, half + row, i * n + k) -= a1->at[j][k] / family->norm;
            *gsl_matrix_ptr(a, half + row, half + i * n + k) -= a0->at[j][k] / family->norm;
            *gsl_matrix_ptr(a, half + row, half + k * n + j) -= a0->at[i][k] / family->norm;
            *gsl_matrix_ptr(b, half + row, half + k * n + j) += a1->at[i][k] / family->norm;
        }
    }
}

int candidate_angles(const Family *family, double angles_rad[MAX_ANGLES]) {
    int n = family->system.a0.size, size = 2 * n * n, count = 0;
    g_autoptr(gsl_matrix) a = gsl_matrix_calloc(size, size);
    g_autoptr(gsl_matrix) b = gsl_matrix_calloc(size, size);
    g_autoptr(gsl_eigen_gen_workspace) workspace = gsl_eigen_gen_alloc(size);
    linearize(family, a, b);

    double alpha[MAX_ANGLES][2], beta[MAX_ANGLES];
    gsl_vector_complex_view alphas = gsl_vector_complex_view_array(&alpha[0][0], size);
    gsl_vector_view betas = gsl_vector_view_array(beta, size);
    if (gsl_eigen_gen(a, b, &alphas.vector, &betas.vector, workspace) != GSL_SUCCESS)
        return -1;
    for (int i = 0; i < size; i++) {
        double complex z = (alpha[i][0] + alpha[i][1] * I) / beta[i];
        if (cabs(z) < MOST_RADIUS && cabs(z) > 1 / MOST_RADIUS)
            angles_rad[count++] = fabs(carg(z));
    }
    return count;
}
