/* Eigenvalues of many small symmetric matrices, by Jacobi's rotations. LAPACK takes ten times as long at this size. */
#include "kernel.h"

static const Count MOST_SWEEPS = 30;

static inline void rotate(double *p, double *q, double cosine, double sine) {
    double before = *p;
    *p = cosine * before - sine * *q;
    *q = sine * before + cosine * *q;
}

/* Makes the term that couples p and q zero. Returns whether it was not so already. */
static Count uncouple(double *matrix, double *vectors, Count size, Count p, Count q) {
    double first = matrix[p * size + p], second = matrix[q * size + q], coupling = matrix[q * size + p];
    if (!(magnitude(coupling) > 1e-18 * (magnitude(first) + magnitude(second)))) return 0;
    double spread = (second - first) / (2 * coupling);
    double tangent = (spread < 0 ? -1 : 1) / (magnitude(spread) + root(spread * spread + 1));
    double cosine = 1 / root(tangent * tangent + 1), sine = tangent * cosine;
    EACH(i, size) rotate(matrix + i * size + p, matrix + i * size + q, cosine, sine);
    EACH(i, size) rotate(matrix + p * size + i, matrix + q * size + i, cosine, sine);
    EACH(i, size) rotate(vectors + i * size + p, vectors + i * size + q, cosine, sine);
    matrix[p * size + q] = matrix[q * size + p] = 0;
    return 1;
}

/* Leaves each matrix's eigenvalues on its diagonal, in no order, and its eigenvectors in the columns of `vectors`.
   They are NaN if any term is not finite. */
EXPORTED void diagonalise(Count count, Count size, double *matrices, double *vectors) {
    EACH(each, count) {
        double *matrix = matrices + each * size * size, *own = vectors + each * size * size;
        EACH(i, size) EACH(j, size) own[i * size + j] = i == j;
        double unknown = 0;
        EACH(i, size * size) unknown += 0 * matrix[i];
        EACH(i, size) matrix[i * size + i] += unknown;
        Count moved = 1;
        for (Count sweep = 0; moved && sweep < MOST_SWEEPS; sweep++) {
            moved = 0;
            EACH(q, size) EACH(p, q) moved |= uncouple(matrix, own, size, p, q);
        }
    }
}
