/* What the kernel's files share. `analysis/kernel.py` declares the same structures to Python, field for field.

   The kernel calls no library, not even C's own, so it builds in a second and is the same on every system. The caller
   supplies its memory. Lengths are in units of the column's length L, and rigidities in units of its EI. */
#pragma once

#ifdef _WIN32
#define EXPORTED __declspec(dllexport)
#else
#define EXPORTED __attribute__((visibility("default")))
#endif

#define INFINITE __builtin_inf()
#define EACH(index, count) for (Count index = 0; index < (count); index++)

typedef long long Count;

static inline double least(double a, double b) { return a < b ? a : b; }
static inline double most(double a, double b) { return a > b ? a : b; }
static inline double magnitude(double a) { return __builtin_fabs(a); }
static inline double root(double a) { return __builtin_sqrt(a); }

static inline void copy(double *to, const double *from, Count count) {
    EACH(i, count) to[i] = from[i];
}

static inline void fill(double *to, double value, Count count) {
    EACH(i, count) to[i] = value;
}

/* A symmetric matrix. Each row has its diagonal term, and then the `width` terms to the right of that. */
typedef struct {
    Count size, width;
    double *terms;
} Band;

static inline Count band_length(const Band *band) { return band->size * (band->width + 1); }

/* The row is at most the column. */
static inline double *band_term(const Band *band, Count row, Count column) {
    return band->terms + row * band->width + column;
}

Count factorise(const Band *band);
EXPORTED void substitute(const Band *factors, double *sides, Count count);

/* In units of EI/l: a member's end moments for unit end rotations the same way, and opposite ways. */
typedef struct {
    double same_way, opposite;
    Count clamped_modes; /* Below its force, with both its ends clamped. */
} Bending;

/* `square` is h² = Pl²/4EI, which is negative in tension.

   h cot h = 1 - h²/(3 - h²/(5 - ...)), which is summed from its far end. The denominators are ratios of spherical
   Bessel functions. Their signs count the roots of sin h = 0 from the first on, and of tan h = h from the second. */
static inline Bending bending_of(double square) {
    Count last = (Count)least(8 + 2 * root(magnitude(square)), 2000), clamped = 0;
    double above = 2 * last + 1, below = 1;
    for (Count k = last - 1; k >= 1; k--) {
        double next = (2 * k + 1) * above - square * below;
        below = above, above = next == 0 ? 1e-14 * below : next;
        if ((above < 0) != (below < 0)) clamped += k > 1 ? 2 : 1;
        if (magnitude(above) > 1e100) above *= 1e-100, below *= 1e-100;
    }
    return (Bending){2 * above / below, 2 - 2 * square * below / above, clamped};
}

/* A brace across a panel, or to the ground where `lower` is node 0. Its stiffness is its own, and a share of one that
   several have in common. */
typedef struct {
    double lower, upper, own, share;
} Spring;

/* One that is held against sway at its base. Each node has a deflection and a rotation. */
typedef struct {
    Count pieces;
    const double *lengths;
    const double *forces; /* Each piece's share of the load. */
    const double *rigidities;
    Count braces;
    const Spring *springs;
    double bottom, top, sway, bed; /* The ends' springs, and continuous bracing for a unit length. */
    Band stiffness;                /* Room for its matrix. */
} Column;

void place_springs(const Column *column, double common);

static inline double stretch(const Spring *spring, const double *displacements) {
    return displacements[2 * (Count)spring->upper] - displacements[2 * (Count)spring->lower];
}
