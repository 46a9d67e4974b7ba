/* The open loop L(s) = C(s) G(s) F(s) e^(−sτ), and its delay. */
#pragma once

#include "delay/crossing.h"
#include "loop/params.h"

/* What makes up τ_total. */
typedef struct {
    double sampling_s, extra_s, sensor_s, total_s;
    double forward_s; /* the part of the total that lies between controller and motor */
} Delays;

Delays delays_at(const Params *params, double speed_rad_s);

/* Rounds a number of samples up; within 1e-9 of a whole number, it counts as that number. */
double whole_samples_above(double samples);

/* The speed above which the total delay is below `tau_max_s`; NaN where there is none. */
double lowest_stable_speed_rad_s(const Params *params, double tau_max_s);

typedef struct {
    double kp, ki;
    double filter_gain, filter_time_s;
    Poly plant_num, plant_den; /* G(s), of degree 3 at most */
    double delay_s;
} Loop;

/* The loop at the operating speed. */
Loop loop_of(const Params *params);

/* C G F as one fraction. */
void loop_polynomials(const Loop *loop, Poly *num, Poly *den);

/* C G F at jω, without the delay; the phase is continuous from ω = 0. */
double complex loop_at(const Loop *loop, double omega_rad_s);
double loop_gain(const Loop *loop, double omega_rad_s);
double loop_phase_rad(const Loop *loop, double omega_rad_s);

enum { MAX_CROSSOVERS = 5 };

/* The frequencies at which |L| = 1, rising. None of this depends on the delay. */
typedef struct {
    int count;
    struct Crossover {
        double omega_rad_s;
        double margin_rad; /* 180° plus the continuous, delay-free phase */
        int tendency;
    } at[MAX_CROSSOVERS];
} Crossovers;

Crossovers loop_crossovers(const Loop *loop);

/* Whether no root lies in the closed right half-plane, at one delay or at all of a range. */
bool crossovers_stable_at(const Crossovers *crossovers, double delay_s);
bool crossovers_stable_over(const Crossovers *crossovers, double from_s, double to_s);

/* How many lie in the open right half-plane. */
double crossovers_unstable_roots(const Crossovers *crossovers, double delay_s);

/* 0 if the loop is unstable with no delay, and infinite if no delay upsets it. */
double crossovers_tau_max_s(const Crossovers *crossovers);

/* NaN with no crossover. `omega_rad_s`, which may be NULL, gets the crossover that sets it. */
double crossovers_phase_margin_rad(const Crossovers *crossovers, double delay_s,
                                   double *omega_rad_s);
