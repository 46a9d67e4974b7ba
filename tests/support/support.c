#include "support/support.h"

bool is_close(double actual, double expected, double relative, double absolute) {
    if (!isfinite(expected))
        return actual == expected || (isnan(actual) && isnan(expected));
    return fabs(actual - expected) <= fmax(relative * fabs(expected), absolute);
}

typedef struct {
    JsonObject *reference;
    void (*test)(JsonObject *);
} ReferenceTest;

static void run_reference_test(const void *data) {
    const ReferenceTest *test = data;
    g_test_message("%s", json_object_get_string_member(test->reference, "name"));
    test->test(test->reference);
}

static void free_reference_test(void *data) {
    json_object_unref(((ReferenceTest *)data)->reference);
    g_free(data);
}

void add_reference_tests(const char *path, const char *file, void (*test)(JsonObject *)) {
    g_autofree char *filename = g_test_build_filename(G_TEST_DIST, "reference", file, NULL);
    g_autoptr(JsonParser) parser = json_parser_new();
    g_assert_true(json_parser_load_from_file(parser, filename, NULL));
    JsonArray *cases = json_node_get_array(json_parser_get_root(parser));
    for (unsigned i = 0; i < json_array_get_length(cases); i++) {
        ReferenceTest *data = g_new(ReferenceTest, 1);
        *data = (ReferenceTest){json_object_ref(json_array_get_object_element(cases, i)), test};
        g_autofree char *name = g_strdup_printf("%s/%u", path, i);
        g_test_add_data_func_full(name, data, run_reference_test, free_reference_test);
    }
}

static void apply_change(JsonObject *changes, const char *key, JsonNode *node, void *params) {
    const Param *param = param_find(key, NULL);
    g_assert_nonnull(param);
    g_assert_true(param->choices
                      ? param_parse(param, params, json_node_get_string(node), NULL, NULL)
                      : param_set(param, params, json_node_get_double(node), NULL));
}

Params reference_params(JsonObject *reference) {
    Params params = params_default();
    json_object_foreach_member(json_object_get_object_member(reference, "set"), apply_change,
                               &params);
    return params;
}

double reference_number(JsonObject *object, const char *member) {
    return json_object_get_null_member(object, member)
               ? NAN
               : json_object_get_double_member(object, member);
}

double random_log(GRand *rand, double least, double most) {
    return least * pow(most / least, g_rand_double(rand));
}

static bool one_in(GRand *rand, int count) {
    return g_rand_int_range(rand, 0, count) == 0;
}

Params random_drive(GRand *rand) {
    Params p = params_default();
    double mechanical_s = random_log(rand, 1e-3, 0.3);
    double k = p.motor.kt_nm_a = p.motor.ke_v_s_rad = random_log(rand, 3e-3, 1);
    p.motor.resistance_ohm = random_log(rand, 0.05, 30);
    p.motor.inertia_kg_m2 = mechanical_s * k * k / p.motor.resistance_ohm;
    p.motor.inductance_h = p.motor.resistance_ohm * mechanical_s * random_log(rand, 1e-3, 20);
    if (one_in(rand, 2))
        p.motor.friction_nm_s_rad = p.motor.inertia_kg_m2 * random_log(rand, 0.01, 3);
    p.motor.pole_pairs = g_rand_int_range(rand, 1, 8);
    p.motor.model = one_in(rand, 3) ? (MotorModel)g_rand_int_range(rand, 0, 3) : MOTOR_FULL;
    p.drive.mode = one_in(rand, 4) ? MODE_CURRENT : MODE_VOLTAGE;
    p.drive.voltage_v = random_log(rand, 5, 400);
    p.drive.pwm_frequency_hz = one_in(rand, 2) ? random_log(rand, 2e3, 5e4) : 0;
    p.drive.current_bandwidth_rad_s = random_log(rand, 500, 2e4);
    p.drive.sample_time_s = mechanical_s * random_log(rand, 0.005, 0.3);
    p.drive.delay_samples = g_rand_int_range(rand, 1, 6) / 2.0;
    p.drive.extra_delay_s = one_in(rand, 3) ? mechanical_s * random_log(rand, 0.01, 1) : 0;
    p.drive.delay_rounding = one_in(rand, 4) ? ROUNDING_WHOLE_SAMPLES : ROUNDING_EXACT;
    p.sensor.type = (SensorType)g_rand_int_range(rand, 0, 3);
    p.sensor.window = g_rand_int_range(rand, 1, 7);
    p.filter.cutoff_rad_s = random_log(rand, 1, 50) / mechanical_s;
    p.filter.gain = one_in(rand, 4) ? random_log(rand, 0.5, 2) : 1;
    p.operating.speed_rad_s = random_log(rand, 0.5, 20) / mechanical_s;
    p.goal.speed_min_rad_s = p.operating.speed_rad_s;
    p.goal.speed_max_rad_s = p.operating.speed_rad_s * random_log(rand, 1, 10);

    double unit_gain = p.drive.mode == MODE_CURRENT ? p.motor.inertia_kg_m2 / (k * mechanical_s)
                                                    : k / p.drive.voltage_v;
    p.controller.kp = unit_gain * random_log(rand, 0.03, 3);
    p.controller.ki = p.controller.kp / mechanical_s * random_log(rand, 0.03, 3);
    return p;
}

Params slowly_sampled_params(void) {
    Params params = params_default();
    params.sensor.type = SENSOR_ENCODER;
    params.drive.sample_time_s = 0.02;
    params.drive.delay_samples = 1;
    params.filter.cutoff_rad_s = 2877;
    params.controller.kp = 1.03e-3;
    params.controller.ki = 0.0103;
    return params;
}
