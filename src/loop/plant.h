/* The drive and the motor as differential equations, from controller output and load to speed. */
#pragma once

#include "loop/params.h"
#include "loop/propagator.h"

/* One form serves both modes: a current loop acts as a winding of 1 Ω with no back-EMF. A lag, an
 * inductance or an inertia of 0 leaves its state unused. */
typedef struct {
    double gain, lag_s;
    double resistance_ohm, inductance_h, ke_v_s_rad;
    double kt_nm_a, inertia_kg_m2, friction_nm_s_rad;
} Plant;

enum { PLANT_VOLTAGE, PLANT_CURRENT, PLANT_SPEED, PLANT_STATES };

Plant plant_of(const Params *params);

/* Fills the first PLANT_STATES rows of `rates`, and returns the signal of the shaft's speed. */
Vector plant_connect(const Plant *plant, Vector input, Vector load_nm, Matrix *rates);

/* The transfer functions at a real s: speed = (input × u + load × torque) / denominator. */
typedef struct {
    double input, load, denominator;
} PlantGains;

PlantGains plant_gains(const Plant *plant, double s);
