/* Steers a column along its path, to the first loss of stability.

   A peak and a branch both make the tangent matrix singular, so one search finds either: step until the matrix is no
   longer positive definite, then close the bracket. Only stable points are ever kept as the start of a step. */
#include "inelastic.h"

static const double MOST_STEPS = 400, LONGEST_PATH = 60;
static const double STRAIN_GROWTH = 1.12, SLIGHT_FORCE = 1e-3, NOISE = 1e-3;
/* A branch, or a peak, is sudden if the last stable point had a margin of more than this share of its load. */
static const double SUDDEN = 0.01, SUDDEN_PEAK = 0.2;
static const Count STEPS_PAST_THE_PEAK = 14;

typedef void Watcher(double load, const double *forces, const double *displacements, const double *yielded);

/* What to follow, and then what was found. Loads are in units of the problem's `reference`. */
typedef struct {
    double first, step, bracket; /* As in Python's `Precision`. */
    Count targets;
    const double *loads; /* At which the forces are wanted. They rise. */
    double ceiling;      /* The elastic buckling load. */
    double limit;        /* A column that is still stable here fails here. */
    Count to_failure;    /* Otherwise it stops at the last of the loads. */
    Watcher *watch;      /* If there is one, it sees each point that is kept, and the path goes on past a peak. */

    Count reached;  /* The number of the loads. */
    double failure; /* Zero where the analysis did not converge, or was not taken that far. */
    Count branch;
    Count sudden;    /* Whether stability was lost with little warning. */
    Count yielded;   /* At the last load aimed for. */
    double *forces;  /* A row for each of the loads, and one for failure. */
    double *factors; /* Of the tangent stiffness at the last load aimed for. */
    double *mode;    /* The nodes' deflections in the lowest mode, at the end. */
} Path;

typedef struct {
    Path *path;
    Equilibrium column;
    Count braces;
    Point here;   /* The last that was kept. */
    Point beyond; /* The nearest that is known to be past the loss of stability. */
    Point point;  /* The last that was tried. */
    double *yielded;
} Pilot;

static void copy_point(Point *to, const Point *from, Count braces) {
    to->load = from->load, to->rate = from->rate, to->margin = from->margin;
    to->strain = from->strain, to->strain_rate = from->strain_rate;
    copy(to->forces, from->forces, braces);
}

static void keep_point(Pilot *pilot) {
    keep(&pilot->column);
    copy_point(&pilot->here, &pilot->point, pilot->braces);
    if (!pilot->path->watch) return;
    describe(&pilot->column, 0, pilot->yielded);
    pilot->path->watch(pilot->here.load, pilot->here.forces, pilot->column.kept.state.displacements, pilot->yielded);
}

static void try_step(Pilot *pilot, double size, Count by_load) {
    Path *path = pilot->path;
    Point *point = &pilot->point, *here = &pilot->here;
    attempt(&pilot->column, size, by_load, point);
    if (by_load) {
        const Band *factors = &pilot->column.problem->column->stiffness;
        copy(path->factors, factors->terms, band_length(factors));
        describe(&pilot->column, 0, pilot->yielded);
        path->yielded = 0;
        EACH(station, 2 * pilot->column.count) path->yielded |= pilot->yielded[station] > 1e-6;
    } else if (magnitude(point->load - here->load) > 1.2 * size + NOISE) {
        point->converged = 0; /* No point on this path is so far from the last. */
    }
    /* The margin comes from a few inverse iterations, which at first are far out. */
    double to_ceiling = path->ceiling - point->load;
    if (point->stable && to_ceiling > 0 && !(here->load && 0 < point->margin && point->margin < to_ceiling))
        point->margin = to_ceiling;
}

/* Not far into yield, short of the buckling load at the present stiffness, and just past the margin's trend. */
static double next_size(const Path *path, const Point *here, double last_margin, double size) {
    double limit = least(path->step, (most(here->strain, 1) * STRAIN_GROWTH - here->strain) / here->strain_rate);
    if (!(here->margin > 0)) return limit;
    double slack = 0.1 * path->bracket * here->load;
    limit = least(limit, most(0.8 * here->margin, least(here->margin + 0.6 * slack, 0.9 * slack)) / here->rate);
    if (here->margin < last_margin && last_margin < INFINITE && size > 0.1 * limit)
        limit = least(limit, most(size * here->margin / (last_margin - here->margin), most(0.2 * size, 0.9 * slack)));
    return limit;
}

static Count is_branch(const Point *here, const Point *beyond) { return beyond->rate > 0.5 * here->rate; }

static Count is_sudden(const Point *here, const Point *beyond) {
    return here->margin > (is_branch(here, beyond) ? SUDDEN : SUDDEN_PEAK) * here->load;
}

/* Where in the bracket the margin reaches zero. */
static double share_to_failure(const Point *here, const Point *beyond) {
    Count crosses = 0 < here->margin && here->margin < INFINITE && beyond->margin < 0;
    return crosses ? here->margin / (here->margin - beyond->margin) : 0.5;
}

/* A long step can land on another path. The far end of such a bracket is then tried again, from nearby. */
static Count on_one_path(const Point *here, const Point *beyond, double gap) {
    return magnitude(beyond->load - here->load) <= 1.2 * gap &&
           magnitude(beyond->strain - here->strain) <= 1.5 * gap * most(here->strain_rate, beyond->strain_rate);
}

/* How narrow the bracket has to be. */
static double closing_width(const Pilot *pilot, double gap) {
    const Point *here = &pilot->here, *beyond = &pilot->beyond;
    double bracket = pilot->path->bracket, change = 0, largest = SLIGHT_FORCE;
    double by_load = 0.1 * bracket * here->load * (beyond->rate > 0 ? 1 : 4) / here->rate;
    EACH(brace, pilot->braces) {
        change = most(change, magnitude(here->forces[brace] - beyond->forces[brace]));
        largest = most(largest, magnitude(here->forces[brace]));
    }
    return most(change ? least(by_load, gap * bracket * largest / change) : by_load, 1e-5);
}

/* Closes the bracket in one step if the failure seems near one end. Otherwise it lands just short of it. */
static double aim(double failure, double gap, double width) {
    if (failure < 0.7 * width) return least(0.9 * width, 0.8 * gap);
    if (gap - failure < 0.7 * width) return most(gap - 0.9 * width, 0.2 * gap);
    return least(most(failure - 0.3 * width, 0.15 * gap), 0.85 * gap);
}

static double *forces_at(const Pilot *pilot, Count target) { return pilot->path->forces + target * pilot->braces; }

/* The next of the loads, or else the limit. */
static double next_target(const Path *path) {
    return path->reached < path->targets ? least(path->loads[path->reached], path->limit) : path->limit;
}

static void fail_within(Pilot *pilot, double gap) {
    Path *path = pilot->path;
    const Point *here = &pilot->here, *beyond = &pilot->beyond;
    double share = share_to_failure(here, beyond), *forces = forces_at(pilot, path->targets);
    double rate = most(here->rate + share * (beyond->rate - here->rate), 0);
    path->failure = here->load + share * gap * (here->rate + rate) / 2;
    path->branch = is_branch(here, beyond), path->sudden = is_sudden(here, beyond);
    EACH(i, pilot->braces) forces[i] = here->forces[i] + share * (beyond->forces[i] - here->forces[i]);
    while (next_target(path) < path->limit && next_target(path) <= path->failure)
        copy(forces_at(pilot, path->reached++), forces, pilot->braces);
}

static void steer(Pilot *pilot) {
    Path *path = pilot->path;
    Point *here = &pilot->here, *beyond = &pilot->beyond, *point = &pilot->point;
    /* `gap` is the length of the bracket, if there is one, and `reach` is that of the step that found its far end. */
    double size = path->first, gap = INFINITE, reach = INFINITE, last_margin = INFINITE;
    EACH(step, most(MOST_STEPS, LONGEST_PATH / path->step)) {
        double target = next_target(path), to_target = (target - here->load) / here->rate;
        Count landing = here->load + here->rate * size >= target;
        if (landing) size = to_target;
        try_step(pilot, size, landing || !here->load);
        Count kept = point->converged && point->stable && point->rate > 0 && point->load > here->load - 1e-6;
        Count crossed = !kept && point->converged && !landing && here->load;
        if (kept && !landing && point->load > target) {
            size = to_target * (1 + 1e-9);
            continue;
        }
        if (kept) {
            last_margin = here->margin, gap = gap > size ? gap - size : INFINITE;
            keep_point(pilot);
            if (landing && target == path->limit) {
                path->failure = target;
                copy(forces_at(pilot, path->targets), here->forces, pilot->braces);
                return;
            }
            if (landing) copy(forces_at(pilot, path->reached++), here->forces, pilot->braces);
            if (landing && path->reached == path->targets && !path->to_failure) return;
        } else if (crossed) {
            copy_point(beyond, point, pilot->braces);
            gap = reach = size;
        }
        double width = gap < INFINITE ? closing_width(pilot, gap) : 0;
        if (gap == INFINITE)
            size = kept ? next_size(path, here, last_margin, size) : size / 2;
        else if (gap < 0.15 * reach && !on_one_path(here, beyond, gap))
            size = kept ? gap : size / 2;
        else if (gap > width)
            size = kept || crossed ? aim(share_to_failure(here, beyond) * gap, gap, width) : size / 2;
        else if (gap < reach && is_sudden(here, beyond))
            /* A longer step may have found an unstable neighbour of the path. The far end is tried again, from here. */
            size = kept ? gap : size / 2;
        else {
            fail_within(pilot, gap);
            return;
        }
        if (!(size >= 1e-9)) return;
    }
}

static void pass_the_peak(Pilot *pilot) {
    double size = pilot->path->step / 2, failure = pilot->path->failure;
    EACH(step, STEPS_PAST_THE_PEAK) {
        attempt(&pilot->column, size, 0, &pilot->point);
        Count kept = pilot->point.converged && pilot->point.load <= 1.002 * failure;
        if (kept && pilot->point.load < 0.85 * failure) return;
        if (kept) keep_point(pilot);
        size *= kept ? 1.2 : 0.4;
    }
}

/* Returns the length of `memory` that it needs, which must be all zeros. With none, it does only that. */
EXPORTED Count follow(const Problem *problem, Path *path, double *memory) {
    Room room = {memory, 0};
    Pilot pilot;
    pilot.path = path, pilot.braces = problem->column->braces;
    start_equilibrium(&pilot.column, problem, &room);
    pilot.yielded = take(&room, 2 * pilot.column.count);
    pilot.here.forces = take(&room, pilot.braces);
    pilot.beyond.forces = take(&room, pilot.braces);
    pilot.point.forces = take(&room, pilot.braces);
    if (memory) {
        pilot.here.load = 0, pilot.here.rate = 1, pilot.here.margin = INFINITE;
        steer(&pilot);
        describe(&pilot.column, path->mode, 0);
        if (path->watch && path->failure && !path->branch && path->failure < path->limit) pass_the_peak(&pilot);
    }
    return room.used;
}
