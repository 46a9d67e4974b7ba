#include "loop/params.h"

#include <stddef.h>

static bool in_voltage_mode(const Params *params) {
    return params->drive.mode == MODE_VOLTAGE;
}

static bool in_current_mode(const Params *params) {
    return params->drive.mode == MODE_CURRENT;
}

static bool has_encoder(const Params *params) {
    return params->sensor.type == SENSOR_ENCODER;
}

static bool times_edges(const Params *params) {
    return !has_encoder(params);
}

/* clang-format off */
static const Choice motor_models[] = {
    {"full", N_("Full")}, {"first-order", N_("First order")}, {"static", N_("Static")}, {0}};
static const Choice drive_modes[] = {{"voltage", N_("Voltage")}, {"current", N_("Current")}, {0}};
static const Choice roundings[] = {
    {"exact", N_("Exact")}, {"whole-samples", N_("Whole samples")}, {0}};
static const Choice sensor_types[] = {
    {"hall", N_("Hall")}, {"back-emf", N_("Back-EMF")}, {"encoder", N_("Encoder")}, {0}};
static const Choice modulations[] = {
    {"trapezoid-120", N_("Trapezoid")}, {"sine", N_("Sine")}, {"space-vector", N_("Space vector")}, {0}};
static const Choice speed_units[] = {
    {"decihertz", N_("0.1 Hz")}, {"rpm", N_("1 rpm")}, {"centihertz", N_("0.01 Hz")}, {0}};

#define ROW(name, field, markup, title, text) \
    .key = (name), .offset = offsetof(Params, field), .symbol = (markup), .label = (title), .help = (text)
#define UNIT(kind, shown) .quantity = QUANTITY_##kind, .display_unit = (shown)
#define VALUE(start, least, most) .initial = (start), .min = (least), .max = (most)
#define SLIDER(least, most) .slider_min = (least), .slider_max = (most)
#define RPM RAD_S_PER_RPM

const Param param_table[] = {
    {ROW("motor.resistance", motor.resistance_ohm, "<i>R</i>", N_("Resistance"),
         N_("Winding resistance between two terminals.")),
     UNIT(RESISTANCE, "Ω"), VALUE(2.3, 1e-6, 1e6), SLIDER(0.1, 100), .required = true},
    {ROW("motor.inductance", motor.inductance_h, "<i>L</i>", N_("Inductance"),
         N_("Winding inductance between two terminals. A large one makes the motor resonate.")),
     UNIT(INDUCTANCE, "mH"), VALUE(0.56e-3, 1e-9, 1e3), SLIDER(1e-5, 0.1), .or_zero = true,
     .required = true},
    {ROW("motor.inertia", motor.inertia_kg_m2, "<i>J</i>", N_("Rotor inertia"),
         N_("Moment of inertia of the rotor alone.")),
     UNIT(INERTIA, "g·cm²"), VALUE(16e-7, 1e-12, 1e3), SLIDER(1e-7, 1e-4), .required = true},
    {ROW("motor.load-inertia", motor.load_inertia_kg_m2, "<i>J</i><sub>L</sub>", N_("Load inertia"),
         N_("Moment of inertia of all that the shaft drives, as the motor feels it.")),
     UNIT(INERTIA, "g·cm²"), VALUE(0, 1e-12, 1e3), SLIDER(1e-7, 1e-3), .or_zero = true},
    {ROW("motor.kt", motor.kt_nm_a, "<i>k</i><sub>t</sub>", N_("Torque constant"),
         N_("Torque for each ampere.")),
     UNIT(TORQUE_CONSTANT, "mN·m/A"), VALUE(0.0223, 1e-6, 1e3), SLIDER(2e-3, 0.2), .required = true},
    {ROW("motor.ke", motor.ke_v_s_rad, "<i>k</i><sub>e</sub>", N_("Back-EMF constant"),
         N_("Voltage between two terminals for each unit of speed. In SI units it equals the torque constant.")),
     UNIT(BACK_EMF_CONSTANT, "V/krpm"), VALUE(0.0223, 1e-6, 1e3), SLIDER(2e-3, 0.2), .required = true},
    {ROW("motor.friction", motor.friction_nm_s_rad, "<i>B</i>", N_("Friction"),
         N_("Viscous friction: the torque lost for each unit of speed.")),
     UNIT(FRICTION, "µN·m·s"), VALUE(0, 1e-15, 1e3), SLIDER(1e-7, 1e-3), .or_zero = true},
    {ROW("motor.pole-pairs", motor.pole_pairs, "<i>p</i>", N_("Pole pairs"),
         N_("Half the number of magnet poles. More pairs give more Hall edges a turn, so less delay.")),
     VALUE(1, 1, 500), SLIDER(1, 16), .linear = true, .whole = true},
    {ROW("motor.model", motor.model, NULL, N_("Model"),
         N_("Full keeps both lags of the motor. First order drops the inductance, and static the inertia too.")),
     .choices = motor_models, .applies = in_voltage_mode},

    {ROW("drive.mode", drive.mode, NULL, N_("Mode"),
         N_("Whether the speed controller sets the PWM duty or commands a current loop.")),
     .choices = drive_modes},
    {ROW("drive.voltage", drive.voltage_v, "<i>V</i>", N_("Supply voltage"),
         N_("Voltage across the motor at full duty.")),
     UNIT(VOLTAGE, "V"), VALUE(24, 1e-3, 1e5), SLIDER(3, 100), .required = true},
    {ROW("drive.pwm-frequency", drive.pwm_frequency_hz, "<i>f</i><sub>pwm</sub>", N_("PWM frequency"),
         N_("The modulator lags by half a period. 0 neglects that lag.")),
     UNIT(FREQUENCY, "kHz"), VALUE(0, 1, 1e9), SLIDER(500, 1e5), .or_zero = true,
     .applies = in_voltage_mode},
    {ROW("drive.current-bandwidth", drive.current_bandwidth_rad_s, "<i>ω</i><sub>i</sub>",
         N_("Current bandwidth"), N_("Bandwidth of the inner current loop.")),
     UNIT(ANGULAR_FREQUENCY, "rad/s"), VALUE(3000, 1e-2, 1e9), SLIDER(100, 1e5),
     .applies = in_current_mode},
    {ROW("drive.current-limit", drive.current_limit_a, "<i>I</i><sub>max</sub>", N_("Current limit"),
         N_("The largest current the speed controller may command, in either direction.")),
     UNIT(CURRENT, "A"), VALUE(5, 1e-6, 1e5), SLIDER(0.1, 100), .applies = in_current_mode},
    {ROW("drive.duty-min", drive.duty_min, NULL, N_("Lowest duty"),
         N_("The lower limit of the controller's output. Below 0 the drive can reverse the voltage.")),
     UNIT(FRACTION, NULL), VALUE(0, -1, 1), SLIDER(-1, 1), .linear = true, .applies = in_voltage_mode},
    {ROW("drive.duty-max", drive.duty_max, NULL, N_("Highest duty"),
         N_("The upper limit of the controller's output. 1 is the full supply.")),
     UNIT(FRACTION, NULL), VALUE(1, -1, 1), SLIDER(-1, 1), .linear = true, .applies = in_voltage_mode},
    {ROW("drive.sample-time", drive.sample_time_s, "<i>T</i><sub>s</sub>", N_("Sample time"),
         N_("The time between two runs of the speed controller.")),
     UNIT(TIME, "ms"), VALUE(1e-3, 1e-7, 100), SLIDER(5e-5, 0.05), .required = true},
    {ROW("drive.delay-samples", drive.delay_samples, "<i>n</i>", N_("Samples of delay"),
         N_("The delay of the digital loop, in samples. Holding the output alone costs half of one.")),
     VALUE(2, 0.5, 1e4), SLIDER(0.5, 5), .linear = true},
    {ROW("drive.extra-delay", drive.extra_delay_s, "<i>τ</i><sub>extra</sub>", N_("Extra delay"),
         N_("Any other delay in the loop, such as a bus or a slow driver.")),
     UNIT(TIME, "ms"), VALUE(0, 0, 1e4), SLIDER(1e-4, 0.1)},
    {ROW("drive.delay-rounding", drive.delay_rounding, NULL, N_("Sensor delay"),
         N_("Whether the sensor's delay counts exactly, or is rounded up to whole samples.")),
     .choices = roundings, .applies = times_edges},

    {ROW("sensor.type", sensor.type, NULL, N_("Sensor"),
         N_("Hall and back-EMF sensing time the commutation edges, so they lag more as the motor slows. An encoder does not.")),
     .choices = sensor_types},
    {ROW("sensor.window", sensor.window, "<i>N</i>", N_("Window"),
         N_("How many edge intervals, or samples of an encoder, make one speed reading.")),
     VALUE(1, 1, 4096), SLIDER(1, 24), .linear = true, .whole = true},
    {ROW("sensor.refresh", sensor.refresh, "<i>M</i>", N_("Refresh"),
         N_("How many edges pass between two speed readings.")),
     VALUE(1, 1, 4096), SLIDER(1, 24), .linear = true, .whole = true, .applies = times_edges},
    {ROW("sensor.counts", sensor.counts, NULL, N_("Counts a turn"),
         N_("The encoder's resolution. Only the drive model feels it.")),
     VALUE(4096, 1, 4294967296), SLIDER(16, 65536), .whole = true, .applies = has_encoder},
    {ROW("sensor.timeout", sensor.timeout_s, NULL, N_("Time-out"),
         N_("The speed reads zero after this long with no edge. Only the drive model feels it.")),
     UNIT(TIME, "ms"), VALUE(0.1, 1e-6, 1e6), SLIDER(0.01, 10), .applies = times_edges},

    {ROW("filter.cutoff", filter.cutoff_rad_s, "<i>ω</i><sub>f</sub>", N_("Filter cutoff"),
         N_("Corner of the low-pass filter on the measured speed. A lower one is quieter, but lags more.")),
     UNIT(ANGULAR_FREQUENCY, "rad/s"), VALUE(287.7, 1e-3, 1e9), SLIDER(10, 1e4), .required = true},
    {ROW("filter.gain", filter.gain, "<i>k</i><sub>f</sub>", N_("Filter gain"),
         N_("Static gain of the speed measurement: 1 when it reads true.")),
     VALUE(1, 1e-6, 1e6), SLIDER(0.25, 4)},

    {ROW("controller.kp", controller.kp, "<i>k</i><sub>p</sub>", N_("Proportional gain"),
         N_("Output for each rad/s of speed error. More reacts harder, and tolerates less delay.")),
     UNIT(PROPORTIONAL_GAIN, "s/rad"), VALUE(1.024e-3, 1e-12, 1e6), SLIDER(1e-5, 1e-2),
     .or_zero = true, .required = true},
    {ROW("controller.ki", controller.ki, "<i>k</i><sub>i</sub>", N_("Integral gain"),
         N_("Output for each radian of accumulated error. More rejects a load sooner, and rings more.")),
     UNIT(INTEGRAL_GAIN, "1/rad"), VALUE(65.43e-3, 1e-12, 1e6), SLIDER(1e-4, 1), .or_zero = true,
     .required = true},
    {ROW("controller.profile-time", controller.profile_time_s, "<i>T</i><sub>p</sub>",
         N_("Set-point profiler"),
         N_("Time constant that smooths the set-point. It trims overshoot and leaves stability alone.")),
     UNIT(TIME, "ms"), VALUE(0, 1e-9, 1e5), SLIDER(1e-3, 1), .or_zero = true},

    {ROW("operating.speed", operating.speed_rad_s, "<i>ω</i><sub>r</sub>", N_("Operating speed"),
         N_("The speed at which the loop is analysed. Hall edges come further apart as it falls.")),
     UNIT(SPEED, "rpm"), VALUE(6000 * RPM, 1e-4, 1e6), SLIDER(100 * RPM, 10000 * RPM)},
    {ROW("operating.load-torque", operating.load_torque_nm, "<i>T</i><sub>L</sub>", N_("Load torque"),
         N_("The size of the load step.")),
     UNIT(TORQUE, "mN·m"), VALUE(27.8e-3, 1e-12, 1e6), SLIDER(1e-3, 1), .or_zero = true},
    {ROW("operating.step-target", operating.step_target_rad_s, NULL, N_("Step to"),
         N_("Where the three-phase drive's large step ends. It starts at the operating speed.")),
     UNIT(SPEED, "rpm"), VALUE(3000 * RPM, 1e-4, 1e6), SLIDER(100 * RPM, 10000 * RPM), .or_zero = true},

    {ROW("goal.speed-min", goal.speed_min_rad_s, NULL, N_("Lowest speed"),
         N_("The slowest the motor has to run under control.")),
     UNIT(SPEED, "rpm"), VALUE(1000 * RPM, 1e-4, 1e6), SLIDER(100 * RPM, 10000 * RPM)},
    {ROW("goal.speed-max", goal.speed_max_rad_s, NULL, N_("Highest speed"),
         N_("The fastest the motor has to run.")),
     UNIT(SPEED, "rpm"), VALUE(6000 * RPM, 1e-4, 1e6), SLIDER(100 * RPM, 10000 * RPM)},
    {ROW("goal.max-sensitivity", goal.max_sensitivity, "<i>M</i><sub>s</sub>", N_("Sensitivity limit"),
         N_("How much the loop may amplify a disturbance at its worst frequency. 1.4 is calm, and 2 is lively.")),
     VALUE(1.6, 1, 100), SLIDER(1.1, 3), .linear = true},
    {ROW("goal.min-delay-ratio", goal.min_delay_ratio, NULL, N_("Least delay ratio"),
         N_("How many times its real delay the loop must tolerate.")),
     VALUE(2, 1, 1e6), SLIDER(1, 20)},

    {ROW("tolerance.resistance", tolerance.resistance_percent, "±<i>R</i>", N_("Resistance tolerance"),
         N_("How far the resistance may stray. Copper gains 4 per cent for every 10 °C.")),
     UNIT(PERCENT, "%"), VALUE(0, 0, 99), SLIDER(0, 60), .linear = true},
    {ROW("tolerance.inertia", tolerance.inertia_percent, "±<i>J</i>", N_("Inertia tolerance"),
         N_("How far the inertia of rotor and load together may stray.")),
     UNIT(PERCENT, "%"), VALUE(0, 0, 99), SLIDER(0, 60), .linear = true},
    {ROW("tolerance.kt", tolerance.kt_percent, "±<i>k</i><sub>t</sub>", N_("Magnet tolerance"),
         N_("How far the torque constant may stray. The back-EMF constant moves with it.")),
     UNIT(PERCENT, "%"), VALUE(0, 0, 99), SLIDER(0, 60), .linear = true},
    {ROW("tolerance.voltage", tolerance.voltage_percent, "±<i>V</i>", N_("Supply tolerance"),
         N_("How far the supply voltage may stray.")),
     UNIT(PERCENT, "%"), VALUE(0, 0, 99), SLIDER(0, 60), .linear = true},

    {ROW("export.pwm-period", export.pwm_period_counts, NULL, N_("PWM period"),
         N_("The timer counts that make a duty of 1. 0 stands for not given.")),
     VALUE(0, 1, 4294967295), SLIDER(100, 65535), .whole = true, .or_zero = true,
     .applies = in_voltage_mode},
    {ROW("export.speed-full-scale", export.speed_full_scale_rad_s, NULL, N_("Speed full scale"),
         N_("The speed that fills the firmware's fixed-point number. 0 stands for not given.")),
     UNIT(SPEED, "rpm"), VALUE(0, 1e-4, 1e7), SLIDER(1000 * RPM, 100000 * RPM), .or_zero = true},
    {ROW("export.output-full-scale", export.output_full_scale, NULL, N_("Output full scale"),
         N_("The controller's output for a duty of 1, or for the current limit. analogWrite() takes 255.")),
     VALUE(255, 1e-6, 4294967295), SLIDER(1, 65535)},
    {ROW("export.counts-per-ampere", export.counts_per_ampere, NULL, N_("Counts per ampere"),
         N_("The firmware's current reference for one ampere. 0 stands for not given.")),
     VALUE(0, 1e-3, 1e9), SLIDER(10, 32767), .or_zero = true, .applies = in_current_mode},
    {ROW("export.modulation", export.modulation, NULL, N_("Modulation"),
         N_("How the firmware turns its phase voltage into the voltage between two terminals.")),
     .choices = modulations, .applies = in_voltage_mode},
    {ROW("export.speed-unit", export.speed_unit, NULL, N_("Speed unit"),
         N_("One step of the firmware's speed: SPEED_UNIT in ST's Motor Control SDK.")),
     .choices = speed_units},
    {ROW("export.schedule-points", export.schedule_points, NULL, N_("Schedule points"),
         N_("The rows of a gain schedule, which is exported in place of the gains. 0 exports fixed gains.")),
     VALUE(0, 2, 32), SLIDER(2, 32), .whole = true, .or_zero = true},
};
/* clang-format on */

const size_t param_count = G_N_ELEMENTS(param_table);
