/* Everything that defines a loop, as a plain struct in SI units, and the table that describes it.
 */
#pragma once

#include "loop/units.h"

typedef enum { MOTOR_FULL, MOTOR_FIRST_ORDER, MOTOR_STATIC } MotorModel;
typedef enum { MODE_VOLTAGE, MODE_CURRENT } DriveMode;
typedef enum { ROUNDING_EXACT, ROUNDING_WHOLE_SAMPLES } DelayRounding;
typedef enum { SENSOR_HALL, SENSOR_BACK_EMF, SENSOR_ENCODER } SensorType;
typedef enum { MODULATION_TRAPEZOID_120, MODULATION_SINE, MODULATION_SPACE_VECTOR } Modulation;
typedef enum { SPEED_UNIT_DECIHERTZ, SPEED_UNIT_RPM, SPEED_UNIT_CENTIHERTZ } SpeedUnit;

typedef struct {
    struct {
        double resistance_ohm, inductance_h, inertia_kg_m2, load_inertia_kg_m2;
        double kt_nm_a, ke_v_s_rad, friction_nm_s_rad, pole_pairs;
        MotorModel model;
    } motor;
    struct {
        DriveMode mode;
        double voltage_v, pwm_frequency_hz, current_bandwidth_rad_s, current_limit_a;
        double duty_min, duty_max, sample_time_s, delay_samples, extra_delay_s;
        DelayRounding delay_rounding;
    } drive;
    struct {
        SensorType type;
        double window, refresh, counts, timeout_s;
    } sensor;
    struct {
        double cutoff_rad_s, gain;
    } filter;
    struct {
        double kp, ki, profile_time_s;
    } controller;
    struct {
        double speed_rad_s, load_torque_nm, step_target_rad_s;
    } operating;
    struct {
        double speed_min_rad_s, speed_max_rad_s, max_sensitivity, min_delay_ratio;
    } goal;
    struct {
        double resistance_percent, inertia_percent, kt_percent, voltage_percent;
    } tolerance;
    struct {
        double pwm_period_counts;
        double speed_full_scale_rad_s;
        double output_full_scale;
        double counts_per_ampere;
        Modulation modulation;
        SpeedUnit speed_unit;
        double schedule_points;
    } export;
} Params;

typedef struct {
    const char *name;  /* in files and on the command line */
    const char *label; /* to be translated */
} Choice;

/* One row of the table. */
typedef struct {
    const char *key;    /* "motor.resistance" */
    size_t offset;      /* of its field in Params: an enum for a choice, else a double */
    const char *symbol; /* Pango markup, or NULL */
    const char *label;  /* to be translated, like `help` */
    const char *help;
    const Choice *choices; /* ended by a NULL name; NULL for a number */
    Quantity quantity;
    const char *display_unit; /* NULL where there is none */
    double initial, min, max;
    double slider_min, slider_max;
    bool linear;                     /* the slider's scale; logarithmic otherwise */
    bool or_zero;                    /* 0 is allowed besides [min, max] */
    bool whole;                      /* an integer */
    bool required;                   /* a project file must give it */
    bool (*applies)(const Params *); /* NULL where it always does */
} Param;

extern const Param param_table[];
extern const size_t param_count;

/* The row of a key. An unknown key is refused, with the nearest one suggested. */
const Param *param_find(const char *key, GError **error);
const Param *param_lookup(const char *key); /* NULL for an unknown key */
const char *param_nearest_key(const char *typed);

/* A choice is given as its index. */
double param_get(const Param *param, const Params *params);

/* These refuse before they change anything. The message gives the cause but not the key. */
bool param_set(const Param *param, Params *params, double value, GError **error);
bool param_parse(const Param *param, Params *params, const char *text, const char *bare_unit,
                 GError **error);

/* The allowed values in words: "0, or 1e-12 to 1e6", "full, first-order, static". */
char *param_describe_limits(const Param *param);

bool param_applies(const Param *param, const Params *params);

Params params_default(void);
bool params_equal(const Params *a, const Params *b);

/* The rules that span several parameters. Call it after a batch of changes, before any analysis. */
bool params_check(const Params *params, GError **error);

double params_inertia_kg_m2(const Params *params); /* rotor and load */
double params_electrical_time_s(const Params *params);
double params_mechanical_time_s(const Params *params);

/* The limits of the controller's output: duty, or amperes in current mode. */
double params_output_min(const Params *params);
double params_output_max(const Params *params);
