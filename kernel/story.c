/* A story's columns, with their end restraints (Aristizabal-Ochoa 1997), and the joints at their tops.

   The paper's tangent form is 0/0 at zero load and for pinned or fixed ends. Here the same quantities are written with
   the half angle, in which those limits are ordinary values, and tension is a negative load. Units are the caller's. */
#include "kernel.h"

#define NOT_A_NUMBER __builtin_nan("")
static const double FOUR_PI_SQUARED = 39.47841760435743;
static const Count BITS = 42;

/* One column in one direction. Its ends are given by their fixity factors. */
typedef struct {
    double height, rigidity, squash, top, bottom;
} Upright;

typedef struct {
    Count count;
    const Upright *each;
    Count tau_b; /* Otherwise the curve is τa. */
} Uprights;

typedef struct {
    double sway;
    Count stable;      /* With the top held. */
    double turn, tilt; /* With the top fixed: the moment for a unit turn of it, and the shear. */
} Terms;

static Count alike(const Upright *a, const Upright *b) {
    return a->height == b->height && a->rigidity == b->rigidity && a->squash == b->squash && a->top == b->top &&
           a->bottom == b->bottom;
}

/* From 0.39 to 1. */
static double logarithm(double p) {
    double z = (p - 1) / (p + 1), sum = 0;
#pragma unroll
    for (Count k = 43; k >= 1; k -= 2) sum = sum * (z * z) + 1.0 / k;
    return 2 * z * sum;
}

/* The curves of `methods/tangent_modulus.py`, with a trace left at the squash load. */
static double softening(const Uprights *columns, Count i, double load) {
    double p = least(magnitude(load) / columns->each[i].squash, 1);
    if (p <= (columns->tau_b ? 0.5 : 0.39)) return 1;
    return most(columns->tau_b ? 4 * p * (1 - p) : least(-2.724 * p * logarithm(p), 1), 1e-9);
}

static void terms_of(const Uprights *columns, Count i, double load, Terms *terms) {
    const Upright *column = columns->each + i;
    double tau = softening(columns, i, load), height = column->height;
    double unit = tau * column->rigidity / height, angle_squared = load * height / unit;
    Bending bending = bending_of(angle_squared / 4);
    double same = bending.same_way, opposite = bending.opposite, near = (same + opposite) / 2, far = near - opposite;
    double top = 3 * column->top, free_top = tau * (1 - column->top);
    double bottom = 3 * column->bottom, free_bottom = tau * (1 - column->bottom);
    double mixed = top * free_bottom + bottom * free_top, both = free_top * free_bottom;
    double determinant = same * opposite * both + near * mixed + top * bottom;
    /* With equal ends the braced mode does not couple with sway, and cancels out of this ratio. */
    double release =
        top == bottom ? 2 * free_top / (same * free_top + top) : (2 * opposite * both + mixed) / determinant;
    terms->sway = (2 * same - angle_squared - same * same * release) * unit / (height * height);
    terms->stable = !bending.clamped_modes && near * free_top + top > 0 && determinant > 0;
    double bottom_release = free_bottom / (near * free_bottom + bottom);
    terms->turn = (near - far * far * bottom_release) * unit;
    terms->tilt = same * (1 - far * bottom_release) * unit / height;
}

/* A column with unequal ends has a pole at its braced load. At that or past it, its sway stiffness is -∞. */
static void terms_short_of_the_pole(const Uprights *columns, Count i, double load, Terms *terms) {
    Count unequal = columns->each[i].top != columns->each[i].bottom;
    terms_of(columns, i, unequal ? load * (1 + 1e-9) : load, terms);
    if (unequal && !terms->stable) terms->sway = -INFINITE;
}

/* This and the next replace loads, of which there may be several rows. */
EXPORTED void softenings(const Uprights *columns, Count count, double *loads) {
    EACH(at, count) loads[at] = softening(columns, at % columns->count, loads[at]);
}

EXPORTED void sway_stiffnesses(const Uprights *columns, Count count, double *loads) {
    EACH(at, count) {
        Terms terms;
        terms_short_of_the_pole(columns, at % columns->count, loads[at], &terms);
        loads[at] = terms.sway;
    }
}

/* Each column's own, with its top held or free to sway. */
EXPORTED void own_buckling_loads(const Uprights *columns, Count sway, double *loads) {
    EACH(i, columns->count) {
        const Upright *column = columns->each + i;
        double unit = column->rigidity / (column->height * column->height);
        double step = least(FOUR_PI_SQUARED * unit, column->squash);
        loads[i] = 0;
        EACH(bit, BITS) {
            Terms terms;
            terms_of(columns, i, loads[i] + (step /= 2), &terms);
            if (terms.stable && (!sway || terms.sway > 1e-12 * unit / column->height)) loads[i] += step;
        }
    }
}

typedef struct {
    Uprights columns; /* Along X, and then any along Y. One whose top is part of a joint has it fixed. */
    Count freedoms;
    const double *arms;   /* How far each of the floor's freedoms sways each of those. */
    const double *joints; /* For each: its top's row in the girders' matrix, or -1. */
    Band girders;         /* It has no rows if there are none. */
} Story;

/* Adds the columns' stiffness at the floor, with the joints free to turn. That becomes NaN where no bracing would be
   enough. Returns whether the joints stand with the floor held. */
static Count add_stiffness(const Story *story, const double *loads, double *room, double *floor) {
    Count freedoms = story->freedoms, stands = 1;
    Band joints = {story->girders.size, story->girders.width, room};
    double *couplings = room + band_length(&joints), *turns = couplings + joints.size * freedoms;
    copy(joints.terms, story->girders.terms, band_length(&joints));
    fill(couplings, 0, joints.size * freedoms);
    Terms terms;
    EACH(i, story->columns.count) {
        const double *arms = story->arms + i * freedoms;
        Count joint = (Count)story->joints[i];
        if (!i || loads[i] != loads[i - 1] || !alike(story->columns.each + i, story->columns.each + i - 1))
            terms_short_of_the_pole(&story->columns, i, loads[i], &terms);
        double sway = magnitude(terms.sway) < INFINITE ? terms.sway : NOT_A_NUMBER;
        EACH(a, freedoms) EACH(b, freedoms) floor[a * freedoms + b] += sway * (arms[a] * arms[b]);
        if (joint < 0) continue;
        /* Past its buckling load with the top fixed, a column's terms look stable again. */
        stands &= terms.stable;
        *band_term(&joints, joint, joint) += terms.turn;
        EACH(a, freedoms) couplings[joint * freedoms + a] = terms.tilt * arms[a];
    }
    if (!stands || factorise(&joints)) {
        fill(floor, NOT_A_NUMBER, freedoms * freedoms);
        return 0;
    }
    copy(turns, couplings, joints.size * freedoms);
    substitute(&joints, turns, freedoms);
    EACH(i, joints.size) EACH(a, freedoms) EACH(b, freedoms) {
        floor[a * freedoms + b] -= couplings[i * freedoms + a] * turns[i * freedoms + b];
    }
    return 1;
}

/* The loads, the floor's matrices and `stands` have a row for each loading. `room` is for the girders' band, and for
   twice their rows times the freedoms. */
EXPORTED void story_stiffnesses(const Story *story, Count loadings, const double *loads, double *room, double *floors,
                                double *stands) {
    Count count = story->columns.count, size = story->freedoms * story->freedoms;
    EACH(row, loadings) stands[row] = add_stiffness(story, loads + row * count, room, floors + row * size);
}
