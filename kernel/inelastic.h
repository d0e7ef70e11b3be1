/* Inelastic analysis of an imperfect column, in cubic elements with fibres at two stations of each.

   Strains are in units of the yield strain, and forces in units of the squash load. Deflections are scaled so that
   curvature times a fibre's distance, in radii of gyration, is its strain. Springs then have their elastic units. */
#pragma once
#include "kernel.h"

/* Areas are shares of the whole, and residual stresses are compressions. Hardening is an elastic share of the steel. */
typedef struct {
    Count fibres;
    const double *areas, *distances, *residual;
    double hardening;
} Section;

/* Where a step along the path ends. Its load is in units of the problem's `reference`. */
typedef struct {
    Count converged, stable;
    double load;
    double rate;   /* The rise of load along the path. */
    double margin; /* How far the load is below the buckling load of the column with its present stiffness. */
    double strain; /* The largest, leaving out the residual strain. */
    double strain_rate;
    double *forces; /* In the springs. */
} Point;

typedef struct {
    const Column *column; /* Its pieces are the elements. */
    const Section *sections;
    const double *segments; /* The section of each element. */
    const double *initial;  /* Each element's four end loads, from a unit load on the crooked, unloaded column. */
    const double *seed;     /* An uneven load on each element, from which to find the lowest mode. */
    double slenderness;     /* The squash load in units of EI/L². */
    double reference;
    double tolerance; /* On Newton's last correction. */
} Problem;

/* The displacements of the nodes, the axial strain at each station, and the load; or the rates of those. */
typedef struct {
    double *displacements, *strains;
    double load;
} State;

/* A state, its rate along the path, and the lowest mode as each element's four end loads. */
typedef struct {
    State state, tangent;
    double *mode;
} Place;

/* A section's response at one station. */
typedef struct {
    double force, moment, axial, coupling, flexural;
} Response;

typedef struct {
    const Section *section;
    Response elastic; /* Before any load. */
    double extreme;   /* The distance of the farthest fibre. */
    double reserve;   /* No fibre yields at a strain below this. It is zero once one has. */
    double *memory;   /* Each fibre's stress at no strain, were it elastic. */
    double *moduli;   /* Those of the last iteration of a patient search. */
    Response response;
    double flexibility;          /* Axial. */
    double unbalanced;           /* The part of the axial force that the fibres do not yet carry. */
    double correction, per_load; /* The change of curvature at constant load, and for a unit rise of load. */
} Station;

static inline double extreme_strain(const Station *station, double curvature, double strain) {
    return station->extreme * magnitude(curvature) + magnitude(strain);
}

typedef struct {
    Count first;     /* Of its four unknowns. */
    double scale[4]; /* From those to curvatures. */
    double weight;   /* The length that each station stands for. */
    double force;    /* Its share of the load. */
    double string;   /* The factor on its geometric stiffness, under a unit load. */
    Station stations[2];
} Element;

typedef struct {
    const Problem *problem;
    Count count, unknowns;
    Element *elements;
    Place kept, reached;
    /* For each unknown: the displacement that balances the present load, that for a unit rise of load, and the
       response to the mode's end loads. */
    double (*solutions)[3];
    double *springs; /* The matrix of the springs alone. */
    double *mode;    /* The end loads that the last iteration started from. */
} Equilibrium;

/* Hands out the caller's memory. With none, it only counts what is needed. */
typedef struct {
    double *start;
    Count used;
} Room;

static inline double *take(Room *room, Count count) {
    room->used += count;
    return room->start ? room->start + room->used - count : 0;
}

void start_station(Station *station, const Section *section, double *room);
void respond(Station *station, double curvature, double strain);
void respond_fading(Station *station, double curvature, double strain, double fading);
void remember(Station *station, double curvature, double strain);

void start_equilibrium(Equilibrium *column, const Problem *problem, Room *room);
void attempt(Equilibrium *column, double size, Count by_load, Point *point);
void keep(Equilibrium *column);
void describe(const Equilibrium *column, double *mode, double *yielded);
