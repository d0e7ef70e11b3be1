/* Newton's method for one step along the path, corrected at right angles to the tangent.

   The axial force is the load, so each station's axial strain is condensed out and only bending is solved. Distance
   along the path is measured in curvature and load. */
#include "inelastic.h"

enum { BALANCE, PER_LOAD, MODE };
static const Count MOST_ITERATIONS = 9, MOST_PATIENT_ITERATIONS = 40;
static const double SHORT = 0.006; /* A step this short that fails is worth a patient search. */
static const double FADING = 0.7;
static const double LOST = 1.5; /* A correction of this many yield strains has left the path for good. */

/* For an element of unit length: the curvature at the two Gauss points, and the geometric stiffness. */
#define ROOT_3 1.7320508075688772
static const double CURVATURE[2][4] = {
    {-2 * ROOT_3, -1 - ROOT_3, 2 * ROOT_3, 1 - ROOT_3},
    {2 * ROOT_3, -1 + ROOT_3, -2 * ROOT_3, 1 + ROOT_3},
};
static const double STRING[4][4] = {
    {36 / 30., 3 / 30., -36 / 30., 3 / 30.},
    {3 / 30., 4 / 30., -3 / 30., -1 / 30.},
    {-36 / 30., -3 / 30., 36 / 30., -3 / 30.},
    {3 / 30., -1 / 30., -3 / 30., 4 / 30.},
};

static inline double dot(const double a[4], const double b[4]) {
    return a[0] * b[0] + a[1] * b[1] + (a[2] * b[2] + a[3] * b[3]);
}

/* An element's displacements, from every `stride`th number, scaled so that the matrices above serve for any length. */
static inline void ends_of(const Element *element, const double *displacements, Count stride, double ends[4]) {
    EACH(i, 4) ends[i] = element->scale[i] * displacements[stride * (element->first + i)];
}

static void make_place(Place *place, const Equilibrium *column, Room *room) {
    place->state.displacements = take(room, column->unknowns), place->state.strains = take(room, 2 * column->count);
    place->tangent.displacements = take(room, column->unknowns), place->tangent.strains = take(room, 2 * column->count);
    place->mode = take(room, 4 * column->count);
}

/* The room must be all zeros. */
void start_equilibrium(Equilibrium *column, const Problem *problem, Room *room) {
    const Column *elastic = problem->column;
    column->problem = problem, column->count = elastic->pieces, column->unknowns = elastic->stiffness.size;
    column->elements = (Element *)take(room, column->count * sizeof(Element) / sizeof(double));
    column->solutions = (double(*)[3])take(room, 3 * column->unknowns);
    column->springs = take(room, band_length(&elastic->stiffness));
    column->mode = take(room, 4 * column->count);
    make_place(&column->kept, column, room);
    make_place(&column->reached, column, room);
    column->kept.state.load = 0, column->kept.tangent.load = problem->reference;
    EACH(e, column->count) {
        const Section *section = problem->sections + (Count)problem->segments[e];
        double *fibres = take(room, 4 * section->fibres), length = elastic->lengths[e];
        if (!fibres) continue;
        Element *element = column->elements + e;
        element->first = 2 * e, element->weight = length / 2, element->force = elastic->forces[e];
        element->string = 2 * problem->slenderness * length * length * element->force;
        EACH(i, 4) element->scale[i] = i % 2 ? 1 / length : 1 / (length * length);
        EACH(s, 2) {
            Station *station = element->stations + s;
            start_station(station, section, fibres + 2 * s * section->fibres);
            column->kept.tangent.strains[2 * e + s] = problem->reference * element->force / station->elastic.axial;
        }
        column->kept.mode[4 * e] = problem->seed[e];
    }
    if (!room->start) return;
    place_springs(elastic, 0);
    copy(column->springs, elastic->stiffness.terms, band_length(&elastic->stiffness));
}

/* Linearises about the state reached, and finds the `solutions`. Returns whether the matrix is positive definite. */
static Count solve(Equilibrium *column, Count patient) {
    const Band *matrix = &column->problem->column->stiffness;
    const State *state = &column->reached.state;
    copy(matrix->terms, column->springs, band_length(matrix));
    fill(column->solutions[0], 0, 3 * column->unknowns);
    EACH(e, column->count) {
        Element *element = column->elements + e;
        const double *initial = column->problem->initial + 4 * e;
        double ends[4], rigidity[2], moment[2], moment_per_load[2];
        ends_of(element, state->displacements, 1, ends);
        EACH(s, 2) {
            Station *station = element->stations + s;
            const Response *response = &station->response;
            double curvature = dot(CURVATURE[s], ends), strain = state->strains[2 * e + s];
            patient ? respond_fading(station, curvature, strain, FADING) : respond(station, curvature, strain);
            station->flexibility = 1 / response->axial;
            station->unbalanced = state->load * element->force - response->force;
            double shift = response->coupling * station->flexibility;
            rigidity[s] = response->flexural - shift * response->coupling;
            moment[s] = response->moment + shift * station->unbalanced - rigidity[s] * curvature;
            moment_per_load[s] = shift * element->force;
        }
#pragma unroll
        EACH(i, 4) {
            double weight = element->scale[i] * element->weight, lower = CURVATURE[0][i], upper = CURVATURE[1][i];
            double *sides = column->solutions[element->first + i];
            double pushed = initial[i] + element->string * dot(STRING[i], ends);
            sides[BALANCE] += weight * (initial[i] * state->load - lower * moment[0] - upper * moment[1]);
            sides[PER_LOAD] += weight * (pushed - lower * moment_per_load[0] - upper * moment_per_load[1]);
            sides[MODE] += weight * column->mode[4 * e + i];
#pragma unroll
            for (Count j = i; j < 4; j++) {
                double bending = rigidity[0] * (lower * CURVATURE[0][j]) + rigidity[1] * (upper * CURVATURE[1][j]);
                double term = bending - element->string * state->load * STRING[i][j];
                *band_term(matrix, element->first + i, element->first + j) += weight * element->scale[j] * term;
            }
        }
    }
    Count stable = !factorise(matrix);
    substitute(matrix, column->solutions[0], 3);
    return stable;
}

/* Finds the curvatures of the first two solutions, and how far each goes along the tangent that the step started on. */
static void project(Equilibrium *column, Count by_load, double *balance, double *per_load) {
    double reference = column->problem->reference;
    *balance = 0, *per_load = column->kept.tangent.load / (reference * reference);
    EACH(e, column->count) {
        Element *element = column->elements + e;
        double correction[4], rise[4], present[4], tangent[4];
        ends_of(element, column->solutions[0] + BALANCE, 3, correction);
        ends_of(element, column->solutions[0] + PER_LOAD, 3, rise);
        ends_of(element, column->reached.state.displacements, 1, present);
        ends_of(element, column->kept.tangent.displacements, 1, tangent);
        EACH(i, 4) correction[i] -= present[i];
        EACH(s, 2) {
            Station *station = element->stations + s;
            double along = by_load ? 0 : element->weight * dot(CURVATURE[s], tangent);
            *balance += along * (station->correction = dot(CURVATURE[s], correction));
            *per_load += along * (station->per_load = dot(CURVATURE[s], rise));
        }
    }
}

/* Moves the state reached to the balance, less a fall of load. Returns the largest change, which may be NaN. */
static double correct(Equilibrium *column, double fall) {
    State *state = &column->reached.state;
    double largest = magnitude(fall), total = 0;
    state->load -= fall;
    EACH(i, column->unknowns)
        state->displacements[i] = column->solutions[i][BALANCE] - fall * column->solutions[i][PER_LOAD];
    EACH(e, column->count) EACH(s, 2) {
        const Station *station = column->elements[e].stations + s;
        double curvature = station->correction - fall * station->per_load;
        double force = station->unbalanced - fall * column->elements[e].force;
        double strain = (force - station->response.coupling * curvature) * station->flexibility;
        state->strains[2 * e + s] += strain;
        largest = most(largest, most(magnitude(curvature), magnitude(strain))), total += strain;
    }
    return largest + 0 * total;
}

/* One inverse iteration: the end loads that go with the response to the mode's. */
static void find_mode(const Equilibrium *column, double *mode) {
    EACH(e, column->count) {
        double ends[4];
        ends_of(column->elements + e, column->solutions[0] + MODE, 3, ends);
        EACH(i, 4) mode[4 * e + i] = column->elements[e].string * dot(STRING[i], ends);
    }
}

/* Finds the tangent, the mode and the point. `heading` is positive where a rise of load goes on along the path. */
static void conclude(Equilibrium *column, double heading, Point *point) {
    const Problem *problem = column->problem;
    Place *place = &column->reached;
    double length = 1 / (problem->reference * problem->reference), squares = 0, overlap = 0;
    EACH(e, column->count) EACH(s, 2) {
        double curvature = column->elements[e].stations[s].per_load;
        length += column->elements[e].weight * curvature * curvature;
    }
    double rate = place->tangent.load = (heading < 0 ? -1 : 1) / root(length);
    EACH(i, column->unknowns) place->tangent.displacements[i] = rate * column->solutions[i][PER_LOAD];
    point->strain = point->strain_rate = 0;
    EACH(e, column->count) {
        const Element *element = column->elements + e;
        double ends[4];
        ends_of(element, place->state.displacements, 1, ends);
        EACH(s, 2) {
            const Station *station = element->stations + s;
            double bending = rate * station->per_load;
            double axial = (rate * element->force - station->response.coupling * bending) * station->flexibility;
            place->tangent.strains[2 * e + s] = axial;
            double strain = extreme_strain(station, dot(CURVATURE[s], ends), place->state.strains[2 * e + s]);
            point->strain = most(point->strain, strain);
            point->strain_rate = most(point->strain_rate, extreme_strain(station, bending, axial));
        }
    }
    find_mode(column, place->mode);
    EACH(i, 4 * column->count) squares += place->mode[i] * place->mode[i], overlap += place->mode[i] * column->mode[i];
    double to_unit = 1 / root(squares);
    EACH(i, 4 * column->count) place->mode[i] *= to_unit;
    EACH(e, column->count) place->mode[4 * e] += problem->seed[e];
    point->load = place->state.load / problem->reference, point->rate = rate / problem->reference;
    point->margin = overlap / squares / problem->reference;
    EACH(brace, problem->column->braces) {
        const Spring *spring = problem->column->springs + brace;
        point->forces[brace] = spring->own * stretch(spring, place->state.displacements);
    }
}

static void search(Equilibrium *column, double size, Count by_load, Count patient, Point *point) {
    const State *start = &column->kept.state, *tangent = &column->kept.tangent;
    State *state = &column->reached.state;
    state->load = start->load + size * tangent->load;
    EACH(i, column->unknowns) state->displacements[i] = start->displacements[i] + size * tangent->displacements[i];
    EACH(i, 2 * column->count) state->strains[i] = start->strains[i] + size * tangent->strains[i];
    copy(column->mode, column->kept.mode, 4 * column->count);
    if (patient) EACH(e, column->count) EACH(s, 2) {
        Station *station = column->elements[e].stations + s;
        fill(station->moduli, 1, station->section->fibres);
    }
    double balance, heading, change = INFINITE;
    EACH(iteration, patient ? MOST_PATIENT_ITERATIONS : MOST_ITERATIONS) {
        if (iteration) find_mode(column, column->mode);
        point->stable = solve(column, patient);
        project(column, by_load, &balance, &heading);
        change = correct(column, balance / heading);
        if (!(column->problem->tolerance <= change && change < LOST)) break;
    }
    point->converged = change < column->problem->tolerance;
    if (patient) {
        /* Stability and the tangent are those of the real stiffness. */
        point->stable = solve(column, 0);
        project(column, by_load, &balance, &heading);
    }
    conclude(column, heading, point);
}

/* Tries a step from the place that is kept. One that is `by_load` is corrected at constant load.

   Newton's method can cycle, however short the step, between yielding some fibres and unloading them. In a patient
   search a fibre's stiffness only fades from one iteration to the next, which breaks the cycle. */
void attempt(Equilibrium *column, double size, Count by_load, Point *point) {
    search(column, size, by_load, 0, point);
    if (!point->converged && size < SHORT) search(column, size, by_load, 1, point);
}

static void copy_state(State *to, const State *from, const Equilibrium *column) {
    copy(to->displacements, from->displacements, column->unknowns);
    copy(to->strains, from->strains, 2 * column->count);
    to->load = from->load;
}

/* Makes the last attempt the start of the next step. */
void keep(Equilibrium *column) {
    const State *state = &column->reached.state;
    copy_state(&column->kept.state, state, column);
    copy_state(&column->kept.tangent, &column->reached.tangent, column);
    copy(column->kept.mode, column->reached.mode, 4 * column->count);
    EACH(e, column->count) {
        double ends[4];
        ends_of(column->elements + e, state->displacements, 1, ends);
        EACH(s, 2) remember(column->elements[e].stations + s, dot(CURVATURE[s], ends), state->strains[2 * e + s]);
    }
}

/* Of the last attempt: the nodes' deflections in the lowest mode, and the share of each station's area that yields. */
void describe(const Equilibrium *column, double *mode, double *yielded) {
    if (mode) EACH(node, column->count + 1) mode[node] = column->solutions[2 * node][MODE];
    if (yielded) EACH(e, column->count) EACH(s, 2) {
        const Station *station = column->elements[e].stations + s;
        yielded[2 * e + s] = 1 - station->response.axial / station->elastic.axial;
    }
}
