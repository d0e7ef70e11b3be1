/* Newton's method for one step along an inelastic beam's path. `analysis/beam/inelastic/model.py` gives the terms.

   Statics gives each station's axial force and moment, so its two strains in the web's plane are condensed out, and
   only lateral bending and twist are solved together. Distance along the path is measured in the fibres' strains. */
#include "kernel.h"

enum { STRAINS = 5, IN_PLANE = 2, LATERAL = 3, WINDOW = 8 };
enum { CORRECTION, PER_LOAD };
static const Count MOST_ITERATIONS = 14, MOST_PATIENT_ITERATIONS = 80;
static const double FADING = 0.7;

/* Each array down to `first` has a row for each station. */
typedef struct {
    Count stations, fibres;
    const double *arms;    /* From each of the five strains to the fibres'. */
    const double *weights; /* From the fibres' stresses to work. */
    const double *residual;
    const double (*rigidities)[STRAINS][STRAINS]; /* While it is elastic. */
    const double (*actions)[IN_PLANE];            /* For a unit load. */
    const double (*bending)[LATERAL][WINDOW];
    const double *first; /* The unknown at which its window starts. */
    Band linear, softening;
    const double *push;
    double hardening; /* A share of the steel that stays elastic, beside a share that is perfectly plastic. */
    double tolerance; /* Of a correction, as a share of the step. */
} Beam;

/* A state, or a change of it. */
typedef struct {
    double factor, *unknowns, *strains;
} Motion;

typedef struct {
    Motion state, tangent;
    double *memory;    /* The residual less the plastic strain. */
    double *stiffness; /* The terms of its band. */
    Count stable;
} BeamPoint;

typedef struct {
    double *moduli;  /* Of each fibre. */
    double *factors; /* Of the stiffness. */
    double (*sides)[2];
    /* For each station: the change of its two in-plane strains, as a correction, for a unit rise of load, and for each
       lateral strain. */
    double (*in_plane)[IN_PLANE][2 + LATERAL];
    Motion correction;
} Work;

static Work work_in(const Beam *beam, double *room) {
    Count fibres = beam->stations * beam->fibres, size = beam->linear.size;
    Work work;
    work.moduli = room;
    work.correction.strains = room += fibres;
    work.correction.unknowns = room += fibres;
    work.sides = (double(*)[2])(room += size);
    work.factors = room += 2 * size;
    work.in_plane = (double(*)[IN_PLANE][2 + LATERAL])(room + band_length(&beam->linear));
    return work;
}

EXPORTED Count beam_room(const Beam *beam) {
    return 2 * beam->stations * (beam->fibres + 2 + LATERAL) + 3 * beam->linear.size + band_length(&beam->linear);
}

static inline double capped(double trial) { return least(most(trial, -1), 1); }

/* One station's forces and tangents. A yielding fibre keeps the share `fading` of its last modulus. */
static void respond(const Beam *beam, Count station, const double *strains, const double *memory,
                    double *restrict moduli, double fading, double forces[STRAINS], double tangents[STRAINS][STRAINS]) {
#pragma clang fp reassociate(on)
    Count count = beam->fibres;
    const double *arms = beam->arms + station * STRAINS * count, *weights = beam->weights + station * count;
    const double *residual = beam->residual + station * count;
    double hardening = beam->hardening, softness = 0, sums[STRAINS] = {0};
    EACH(i, count) {
        double trial = strains[i] + memory[i], plastic = capped(trial);
        double force = weights[i] * ((1 - hardening) * plastic + hardening * (strains[i] + residual[i]));
        moduli[i] = most(plastic == trial ? 1 : hardening, fading * moduli[i]);
        softness += 1 - moduli[i];
#pragma unroll
        EACH(a, STRAINS) sums[a] += force * arms[a * count + i];
    }
    copy(forces, sums, STRAINS);
    copy(tangents[0], beam->rigidities[station][0], STRAINS * STRAINS);
    if (!softness) return;
#pragma unroll
    EACH(a, STRAINS) {
        double row[STRAINS] = {0};
        EACH(i, count) {
            double stiffness = weights[i] * moduli[i] * arms[a * count + i];
#pragma unroll
            for (Count b = a; b < STRAINS; b++) row[b] += stiffness * arms[b * count + i];
        }
        for (Count b = a; b < STRAINS; b++) tangents[a][b] = tangents[b][a] = row[b];
    }
}

/* Condenses one station, and adds it to the stiffness and the two right sides. */
static void add_station(const Beam *beam, Count station, double factor, const double forces[STRAINS],
                        double tangents[STRAINS][STRAINS], const Band *stiffness, const Work *work) {
    double(*in_plane)[2 + LATERAL] = work->in_plane[station];
    double sides[IN_PLANE][2 + LATERAL], carried[LATERAL][2 + LATERAL];
    EACH(a, IN_PLANE) {
        sides[a][CORRECTION] = factor * beam->actions[station][a] - forces[a];
        sides[a][PER_LOAD] = beam->actions[station][a];
        copy(sides[a] + 2, tangents[a] + IN_PLANE, LATERAL);
    }
    double inverse = 1 / (tangents[0][0] * tangents[1][1] - tangents[0][1] * tangents[0][1]);
    EACH(k, 2 + LATERAL) {
        in_plane[0][k] = inverse * (tangents[1][1] * sides[0][k] - tangents[0][1] * sides[1][k]);
        in_plane[1][k] = inverse * (tangents[0][0] * sides[1][k] - tangents[0][1] * sides[0][k]);
        EACH(a, LATERAL)
            carried[a][k] = tangents[IN_PLANE + a][0] * in_plane[0][k] + tangents[IN_PLANE + a][1] * in_plane[1][k];
    }
    const double(*bending)[WINDOW] = beam->bending[station];
    Count first = (Count)beam->first[station];
    EACH(i, WINDOW) {
        double row[LATERAL] = {0};
        EACH(a, LATERAL) {
            work->sides[first + i][CORRECTION] -= bending[a][i] * (carried[a][CORRECTION] + forces[IN_PLANE + a]);
            work->sides[first + i][PER_LOAD] -= bending[a][i] * carried[a][PER_LOAD];
            EACH(b, LATERAL) row[b] += bending[a][i] * (tangents[IN_PLANE + a][IN_PLANE + b] - carried[a][2 + b]);
        }
        for (Count j = i; j < WINDOW; j++)
            *band_term(stiffness, first + i, first + j) +=
                row[0] * bending[0][j] + row[1] * bending[1][j] + row[2] * bending[2][j];
    }
}

static double row_times(const Band *band, Count row, const double *unknowns) {
    double sum = 0;
    for (Count to = row > band->width ? row - band->width : 0; to < band->size && to <= row + band->width; to++)
        sum += unknowns[to] * *(to < row ? band_term(band, to, row) : band_term(band, row, to));
    return sum;
}

/* The unknowns and the fibres' strains of one of the two solutions. */
static void recover(const Beam *beam, const Work *work, Count side, Motion *motion) {
    Count count = beam->fibres;
    motion->factor = side == PER_LOAD;
    EACH(i, beam->linear.size) motion->unknowns[i] = work->sides[i][side];
    EACH(station, beam->stations) {
        const double *arms = beam->arms + station * STRAINS * count;
        const double *window = motion->unknowns + (Count)beam->first[station];
        double changes[STRAINS] = {0}, *restrict strains = motion->strains + station * count;
        EACH(a, LATERAL) EACH(i, WINDOW) changes[IN_PLANE + a] += beam->bending[station][a][i] * window[i];
        EACH(a, IN_PLANE) {
            changes[a] = work->in_plane[station][a][side];
            EACH(b, LATERAL) changes[a] -= work->in_plane[station][a][2 + b] * changes[IN_PLANE + b];
        }
        EACH(i, count) {
            double strain = 0;
#pragma unroll
            EACH(a, STRAINS) strain += changes[a] * arms[a * count + i];
            strains[i] = strain;
        }
    }
}

/* About the point's state. Finds its stiffness, its stability, its change for a unit load, and the correction. */
static void linearise(const Beam *beam, const double *memory, double fading, Work *work, BeamPoint *point) {
    const Motion *state = &point->state;
    Band stiffness = {beam->linear.size, beam->linear.width, point->stiffness};
    Band factors = {stiffness.size, stiffness.width, work->factors};
    EACH(i, band_length(&stiffness))
        stiffness.terms[i] = beam->linear.terms[i] - state->factor * beam->softening.terms[i];
    EACH(i, stiffness.size) {
        double push = work->sides[i][PER_LOAD] = row_times(&beam->softening, i, state->unknowns) + beam->push[i];
        work->sides[i][CORRECTION] = state->factor * push - row_times(&beam->linear, i, state->unknowns);
    }
    EACH(station, beam->stations) {
        Count at = station * beam->fibres;
        double forces[STRAINS], tangents[STRAINS][STRAINS];
        respond(beam, station, state->strains + at, memory + at, work->moduli + at, fading, forces, tangents);
        add_station(beam, station, state->factor, forces, tangents, &stiffness, work);
    }
    copy(factors.terms, stiffness.terms, band_length(&stiffness));
    point->stable = !factorise(&factors);
    substitute(&factors, work->sides[0], 2);
    recover(beam, work, CORRECTION, &work->correction);
    recover(beam, work, PER_LOAD, &point->tangent);
}

/* Linearises about the point, where yielding steel keeps at least this share of E. */
EXPORTED void beam_tangent(const Beam *beam, const double *memory, double modulus, double *room, BeamPoint *point) {
    Work work = work_in(beam, room);
    fill(work.moduli, 1, beam->stations * beam->fibres);
    linearise(beam, memory, modulus, &work, point);
}

static void add(const Beam *beam, const Motion *from, double size, const Motion *change, Motion *to) {
    to->factor = from->factor + size * change->factor;
    EACH(i, beam->linear.size) to->unknowns[i] = from->unknowns[i] + size * change->unknowns[i];
    double *strains = to->strains;
    const double *before = from->strains, *changes = change->strains;
    EACH(i, beam->stations * beam->fibres) strains[i] = before[i] + size * changes[i];
}

static double inner(const double *a, const double *b, Count count) {
#pragma clang fp reassociate(on)
    double sum = 0;
    EACH(i, count) sum += a[i] * b[i];
    return sum;
}

/* NaN if any is. */
static double largest(const double *values, Count count) {
    double found[4] = {0};
    for (Count i = 0; i + 4 <= count; i += 4) EACH(k, 4) found[k] = most(found[k], magnitude(values[i + k]));
    EACH(k, count % 4) found[k] = most(found[k], magnitude(values[count - 1 - k]));
    return most(most(found[0], found[1]), most(found[2], found[3])) + 0 * inner(values, values, count);
}

/* `size` tangents on, corrected at right angles to the tangent or at constant load. Returns whether it is found.

   Newton's method can cycle, however short the step, between yielding some fibres and unloading them. In a `patient`
   search a fibre's stiffness only fades from one iteration to the next, which breaks the cycle. */
EXPORTED Count beam_step(const Beam *beam, const BeamPoint *start, double size, Count by_load, Count patient,
                         double *room, BeamPoint *end) {
    Count count = beam->stations * beam->fibres;
    Work work = work_in(beam, room);
    Motion *state = &end->state, *correction = &work.correction, *per_load = &end->tangent;
    const double *normal = start->tangent.strains;
    double reach = size * largest(normal, count), error = INFINITE;
    add(beam, &start->state, size, &start->tangent, state);
    fill(work.moduli, 1, count);
    for (Count left = patient ? MOST_PATIENT_ITERATIONS : MOST_ITERATIONS; error >= beam->tolerance; left--) {
        if (!left) return 0;
        linearise(beam, start->memory, patient ? FADING : 0, &work, end);
        double heading = by_load ? 0 : inner(normal, per_load->strains, count);
        if (heading) add(beam, correction, -inner(normal, correction->strains, count) / heading, per_load, correction);
        error = largest(correction->strains, count) / reach;
        if (!(error < INFINITE)) return 0;
        add(beam, state, error > 1 ? 1 / error : 1, correction, state);
    }
    if (patient) linearise(beam, start->memory, 0, &work, end);
    add(beam, state, -1, &start->state, correction);
    if (!end->stable && !(inner(correction->strains, per_load->strains, count) > 0))
        add(beam, per_load, -2, per_load, per_load);
    EACH(i, count) end->memory[i] = capped(state->strains[i] + start->memory[i]) - state->strains[i];
    return 1;
}
