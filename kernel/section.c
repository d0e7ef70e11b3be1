/* The fibres at one station. Each is elastic and then perfectly plastic. */
#include "inelastic.h"

static inline double yielding(double trial) { return least(most(trial, -1), 1); }

/* `room` has two numbers for each fibre. */
void start_station(Station *station, const Section *section, double *room) {
    Response *elastic = &station->elastic;
    elastic->force = elastic->moment = elastic->axial = elastic->coupling = elastic->flexural = 0;
    station->section = section, station->memory = room, station->moduli = room + section->fibres;
    station->extreme = 0, station->reserve = 1;
    EACH(i, section->fibres) {
        double area = section->areas[i], distance = section->distances[i], residual = section->residual[i];
        station->memory[i] = residual;
        station->extreme = most(station->extreme, magnitude(distance));
        station->reserve = least(station->reserve, 1 - magnitude(residual));
        elastic->force += area * residual;
        elastic->moment += area * residual * distance;
        elastic->axial += area;
        elastic->coupling += area * distance;
        elastic->flexural += area * distance * distance;
    }
}

static inline Count is_elastic(const Station *station, double curvature, double strain) {
    return extreme_strain(station, curvature, strain) < station->reserve;
}

/* Mixes what the fibres give with an elastic share of the whole section. */
static void harden(Station *station, const Response *fibres, double share, double curvature, double strain) {
    const Response *whole = &station->elastic;
    Response *mixed = &station->response;
    double force = whole->force + whole->axial * strain + whole->coupling * curvature;
    double moment = whole->moment + whole->coupling * strain + whole->flexural * curvature;
    mixed->force = (1 - share) * fibres->force + share * force;
    mixed->moment = (1 - share) * fibres->moment + share * moment;
    mixed->axial = (1 - share) * fibres->axial + share * whole->axial;
    mixed->coupling = (1 - share) * fibres->coupling + share * whole->coupling;
    mixed->flexural = (1 - share) * fibres->flexural + share * whole->flexural;
}

static inline void add_up(Station *station, double curvature, double strain, double *restrict moduli, double fading) {
#pragma clang fp reassociate(on)
    const Section *section = station->section;
    double force = 0, moment = 0, axial = 0, coupling = 0, flexural = 0;
    EACH(i, section->fibres) {
        double area = section->areas[i], distance = section->distances[i];
        double trial = station->memory[i] + strain + curvature * distance, stress = yielding(trial);
        double stiff = stress == trial ? area : 0;
        if (moduli) stiff = area * (moduli[i] = stress == trial ? 1 : fading * moduli[i]);
        force += area * stress;
        moment += area * stress * distance;
        axial += stiff;
        coupling += stiff * distance;
        flexural += stiff * distance * distance;
    }
    harden(station, &(Response){force, moment, axial, coupling, flexural}, section->hardening, curvature, strain);
}

void respond(Station *station, double curvature, double strain) {
    if (is_elastic(station, curvature, strain))
        harden(station, &station->elastic, 1, curvature, strain);
    else
        add_up(station, curvature, strain, 0, 0);
}

/* A fibre that yields keeps this share of the stiffness that it last had. */
void respond_fading(Station *station, double curvature, double strain, double fading) {
    add_up(station, curvature, strain, station->moduli, fading);
}

/* Keeps the plastic strains of this state. */
void remember(Station *station, double curvature, double strain) {
    if (is_elastic(station, curvature, strain)) return;
    station->reserve = 0;
    EACH(i, station->section->fibres) {
        double trial = station->memory[i] + strain + curvature * station->section->distances[i];
        station->memory[i] += yielding(trial) - trial;
    }
}
