/* The exact stiffness of an elastic braced column, and its buckling loads. Loads are in units of EI/L².

   The number of buckling loads below a trial load is the number of negative pivots plus the pieces' own clamped modes
   (Wittrick and Williams 1971). A search on that count cannot skip a mode, however close two of them lie. */
#include "kernel.h"

static const double FIXED = 1e30, TOLERANCE = 1e-10, SMALLEST_LOAD = 1e-12, LARGEST_LOAD = 1e30;

/* A piece's matrix is [[shear, tilt, -shear, tilt], [tilt, near, -tilt, far], ...], which is symmetric. */
typedef struct {
    double near, far, tilt, shear;
} Piece;

/* Starts the matrix afresh, with only its springs. */
void place_springs(const Column *column, double common) {
    const Band *matrix = &column->stiffness;
    Count top = 2 * column->pieces;
    fill(matrix->terms, 0, band_length(matrix));
    if (column->bed)
        EACH(piece, column->pieces) EACH(end, 2) {
            *band_term(matrix, 2 * (piece + end), 2 * (piece + end)) += column->bed * column->lengths[piece] / 2;
        }
    EACH(brace, column->braces) {
        const Spring *spring = column->springs + brace;
        Count lower = 2 * (Count)spring->lower, upper = 2 * (Count)spring->upper;
        double stiffness = spring->own + spring->share * common;
        *band_term(matrix, upper, upper) += stiffness;
        if (lower) {
            *band_term(matrix, lower, lower) += stiffness;
            *band_term(matrix, lower, upper) -= stiffness;
        }
    }
    *band_term(matrix, 0, 0) = FIXED;
    *band_term(matrix, 1, 1) = least(column->bottom, FIXED);
    *band_term(matrix, top, top) += least(column->sway, FIXED);
    *band_term(matrix, top + 1, top + 1) = least(column->top, FIXED);
}

/* Gives the piece's terms, and returns its clamped modes below the force, which is negative in tension. */
static Count piece_terms(double length, double force, double rigidity, Piece *piece) {
    Bending bending = bending_of(force * length * length / (4 * rigidity));
    double same_way = rigidity * bending.same_way, opposite = rigidity * bending.opposite;
    piece->near = (same_way + opposite) / (2 * length);
    piece->far = (same_way - opposite) / (2 * length);
    piece->tilt = same_way / (length * length);
    piece->shear = (2 * piece->tilt - force) / length;
    return bending.clamped_modes;
}

EXPORTED void pieces_terms(const Column *column, double load, Piece *pieces) {
    EACH(i, column->pieces)
        piece_terms(column->lengths[i], load * column->forces[i], column->rigidities[i], pieces + i);
}

/* With EI multiplied by `softening`. It leaves the matrix factorised. */
EXPORTED Count modes_below(const Column *column, double load, double common, double softening) {
    const Band *matrix = &column->stiffness;
    Count clamped = 0;
    place_springs(column, common);
    EACH(i, column->pieces) {
        Piece p;
        clamped += piece_terms(column->lengths[i], load * column->forces[i], softening * column->rigidities[i], &p);
        double terms[4][4] = {
            {p.shear, p.tilt, -p.shear, p.tilt},
            {p.tilt, p.near, -p.tilt, p.far},
            {-p.shear, -p.tilt, p.shear, -p.tilt},
            {p.tilt, p.far, -p.tilt, p.near},
        };
        EACH(row, 4) for (Count to = row; to < 4; to++) *band_term(matrix, 2 * i + row, 2 * i + to) += terms[row][to];
    }
    return clamped + factorise(matrix);
}

/* Whether a piece would buckle with both its ends clamped. That is quick to see, and far past it the terms are slow. */
static Count any_clamped(const Column *column, double load, double softening) {
    EACH(i, column->pieces) {
        double angle_squared = load * column->forces[i] * column->lengths[i] * column->lengths[i];
        if (angle_squared > 40 * softening * column->rigidities[i]) return 1;
    }
    return 0;
}

EXPORTED void stand_each(const Column *column, Count count, const double *loads, const double *commons,
                         const double *softenings, double *stable) {
    EACH(i, count) {
        double load = loads[i], softening = softenings[i];
        stable[i] = !any_clamped(column, load, softening) && !modes_below(column, load, commons[i], softening);
    }
}

/* The first mode is 1. The search starts from `trial`, and the result is just short of the true load. */
EXPORTED double buckling_load(const Column *column, Count mode, double common, double trial) {
    double short_of = 0, past = INFINITE;
    while (!(past - short_of <= TOLERANCE * short_of)) {
        if (modes_below(column, trial, common, 1) >= mode)
            past = trial;
        else
            short_of = trial;
        if (past < SMALLEST_LOAD || short_of > LARGEST_LOAD) break;
        trial = past == INFINITE ? trial * root(2.1) : short_of == 0 ? trial / root(3.3) : (short_of + past) / 2;
    }
    return short_of;
}

/* The common stiffness with which the column just stands. It is infinite where `rigid` would not do. */
EXPORTED double least_stiffness(const Column *column, double load, double trial, double rigid) {
    double unstable = 0, stable = INFINITE;
    if (!modes_below(column, load, 0, 1)) return 0;
    while (!(stable - unstable <= TOLERANCE * unstable) && unstable < rigid && stable > SMALLEST_LOAD) {
        if (modes_below(column, load, trial, 1))
            unstable = trial;
        else
            stable = trial;
        trial = stable == INFINITE ? least(30 * trial, rigid) : (unstable + stable) / 2;
    }
    return stable;
}
