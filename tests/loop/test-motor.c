#include "loop/motor.h"
#include "support/support.h"

static double stored_j(const Motor *motor) {
    double current_a[PHASES], speed_rad_s = motor->state.speed_rad_s;
    motor_currents(motor, current_a);
    double energy_j = motor->inertia_kg_m2 * speed_rad_s * speed_rad_s / 2;
    for (int i = 0; i < PHASES; i++)
        energy_j += motor->params->motor.inductance_h / 4 * current_a[i] * current_a[i];
    return energy_j;
}

/* The open phase gives its current back to the supply through a diode. */
static double supplied_w(const Motor *motor) {
    return motor->params->drive.voltage_v *
           (motor->duty * motor->state.pair_a - fabs(motor->state.open_a) / 2);
}

static double spent_w(const Motor *motor) {
    const Params *p = motor->params;
    double current_a[PHASES], speed_rad_s = motor->state.speed_rad_s;
    motor_currents(motor, current_a);
    double power_w = (p->motor.friction_nm_s_rad * speed_rad_s + motor->load_nm) * speed_rad_s;
    for (int i = 0; i < PHASES; i++)
        power_w += p->motor.resistance_ohm / 2 * current_a[i] * current_a[i];
    return power_w;
}

static void assert_power_balances(const Params *params, double output, double load_nm) {
    Motor motor = motor_settled(params);
    motor_set_inputs(&motor, output, load_nm);
    double before_j = stored_j(&motor), net_j = 0, flow_j = 0;
    for (double time_s = 0; time_s < 0.03;) {
        double length_s = motor_step(&motor, 2e-7).length_s;
        net_j += (supplied_w(&motor) - spent_w(&motor)) * length_s;
        flow_j += fabs(supplied_w(&motor)) * length_s;
        time_s += length_s;
    }
    assert_close(stored_j(&motor) - before_j, net_j, 0, 5e-4 * flow_j);
}

static void test_power_balances(void) {
    Params params = params_default();
    params.motor.friction_nm_s_rad = 1e-5;
    params.motor.pole_pairs = 4;
    params.drive.duty_min = -1;
    assert_power_balances(&params, 1, 0.03);
    assert_power_balances(&params, -0.8, 0.03);
    assert_power_balances(&params, 1, -0.2); /* overrun: the diodes rectify */
    params.drive.mode = MODE_CURRENT;
    assert_power_balances(&params, 4, 0.03);
}

/* The three windings and their star point, written out and integrated by Euler's method. */
typedef struct {
    double current_a[PHASES], speed_rad_s, sectors;
} Windings;

static double trapezoid(double sectors) {
    return CLAMP(3 - 2 * fabs(remainder(sectors - 1, 6)), -1, 1);
}

static void windings_step(Windings *w, const Params *p, double duty, double load_nm, double h) {
    double rail_v = p->drive.voltage_v / 2, across_v[PHASES], star_v = 0, torque_nm = -load_nm;
    bool open[PHASES], conducts[PHASES];
    int conducting = 0;
    for (int i = 0; i < PHASES; i++) {
        double shape = trapezoid(w->sectors - 2 * i), current_a = w->current_a[i];
        double leg = trapezoid(floor(w->sectors) + 0.5 - 2 * i);
        open[i] = leg == 0;
        conducts[i] = !open[i] || current_a != 0;
        across_v[i] = (open[i] ? -copysign(rail_v, current_a) : leg * duty * rail_v) -
                      p->motor.ke_v_s_rad / 2 * shape * w->speed_rad_s -
                      p->motor.resistance_ohm / 2 * current_a;
        star_v += conducts[i] * across_v[i];
        conducting += conducts[i];
        torque_nm += p->motor.kt_nm_a / 2 * shape * current_a;
    }
    for (int i = 0; i < PHASES; i++) {
        double rate = conducts[i] * (across_v[i] - star_v / conducting) * 2 / p->motor.inductance_h;
        double next_a = w->current_a[i] + h * rate;
        w->current_a[i] = open[i] && next_a * w->current_a[i] < 0 ? 0 : next_a;
    }
    w->sectors += h * w->speed_rad_s * 6 * p->motor.pole_pairs / TWO_PI;
    w->speed_rad_s += h * torque_nm / p->motor.inertia_kg_m2;
}

static void assert_follows_windings(const Params *params, double duty) {
    Windings windings = {.speed_rad_s = params->operating.speed_rad_s, .sectors = 0.5};
    Motor motor = motor_settled(params);
    motor_set_inputs(&motor, duty, 0.03);
    for (int millisecond = 0; millisecond < 12; millisecond++) {
        for (int i = 0; i < 40000; i++)
            windings_step(&windings, params, duty, 0.03, 2.5e-8);
        for (double left_s = 1e-3; left_s > 0;)
            left_s -= motor_step(&motor, left_s).length_s;
        double current_a[PHASES];
        motor_currents(&motor, current_a);
        assert_close(motor.state.speed_rad_s, windings.speed_rad_s, 0, 0.2);
        for (int i = 0; i < PHASES; i++)
            assert_close(current_a[i], windings.current_a[i], 0, 0.03);
    }
}

static void test_three_windings(void) {
    Params params = params_default();
    params.motor.pole_pairs = 2;
    params.drive.duty_min = -1;
    assert_follows_windings(&params, 1);
    assert_follows_windings(&params, -0.7);
    params.motor.inductance_h = 10e-3;
    assert_follows_windings(&params, 1);
}

int main(int argc, char **argv) {
    g_test_init(&argc, &argv, NULL);
    base_init();
    g_test_add_func("/motor/power-balances", test_power_balances);
    g_test_add_func("/motor/three-windings", test_three_windings);
    return g_test_run();
}
