/* Symmetric banded equations, by L D Lᵀ. With no pivoting, the signs of D count the negative eigenvalues. */
#include "kernel.h"

static inline Count rows_below(Count row, Count size, Count width) {
    return size - 1 - row < width ? size - 1 - row : width;
}

static inline Count eliminate(double *terms, Count size, Count width) {
    Count negative = 0;
    EACH(i, size) {
        double *row = terms + i * (width + 1);
        negative += !(row[0] >= 0);
        row[0] = 1 / (row[0] == 0 ? 1e-14 : row[0]);
        for (Count k = 1; k <= rows_below(i, size, width); k++) {
            double ratio = row[k] * row[0], *later = row + k * width;
            for (Count j = k; j <= width; j++) later[j] -= ratio * row[j];
            row[k] = ratio;
        }
    }
    return negative;
}

static inline void sweep(const double *terms, Count size, Count width, double *restrict sides, Count count) {
    EACH(i, size) {
        const double *row = terms + i * (width + 1);
        for (Count k = 1; k <= rows_below(i, size, width); k++)
            EACH(side, count) sides[(i + k) * count + side] -= row[k] * sides[i * count + side];
    }
    for (Count i = size - 1; i >= 0; i--) {
        const double *row = terms + i * (width + 1);
        EACH(side, count) sides[i * count + side] *= row[0];
        for (Count k = rows_below(i, size, width); k >= 1; k--)
            EACH(side, count) sides[i * count + side] -= row[k] * sides[(i + k) * count + side];
    }
}

/* Replaces the matrix with its factors, and counts its negative eigenvalues. The usual width is written out, here and
   below, so that the compiler can unroll its loops. */
Count factorise(const Band *band) {
    return band->width == 3 ? eliminate(band->terms, band->size, 3) : eliminate(band->terms, band->size, band->width);
}

/* Replaces `count` right sides with the solutions. They have a row for each unknown. */
EXPORTED void substitute(const Band *factors, double *sides, Count count) {
    if (factors->width == 3 && count == 3)
        sweep(factors->terms, factors->size, 3, sides, 3);
    else
        sweep(factors->terms, factors->size, factors->width, sides, count);
}
