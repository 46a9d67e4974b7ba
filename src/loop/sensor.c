#include "loop/sensor.h"

typedef struct {
    double time_s, place; /* in edges or in counts */
} Mark;

struct Sensor {
    const Params *params;
    double rad_per_place;
    double reading_rad_s, last_edge_s;
    size_t edges_to_refresh;
    size_t window, oldest;
    Mark marks[];
};

static bool is_encoder(const Sensor *sensor) {
    return sensor->params->sensor.type == SENSOR_ENCODER;
}

double sensor_edge_interval_s(const Params *params, double speed_rad_s) {
    return TWO_PI / (6 * params->motor.pole_pairs * speed_rad_s);
}

static Mark count_mark(const Sensor *sensor, double time_s, double angle_rad) {
    return (Mark){time_s, floor(angle_rad / sensor->rad_per_place + 0.5)};
}

Sensor *sensor_new(const Params *params, double first_reading_s) {
    size_t window = (size_t)params->sensor.window;
    double speed_rad_s = params->operating.speed_rad_s;
    double interval_s = sensor_edge_interval_s(params, speed_rad_s);
    Sensor *sensor = g_malloc(sizeof *sensor + window * sizeof(Mark));
    *sensor = (Sensor){.params = params,
                       .reading_rad_s = speed_rad_s,
                       .last_edge_s = -interval_s / 2,
                       .edges_to_refresh = ((size_t)params->sensor.refresh + 1) / 2,
                       .window = window};
    sensor->rad_per_place =
        TWO_PI / (is_encoder(sensor) ? params->sensor.counts : 6 * params->motor.pole_pairs);
    for (size_t i = 0; i < window; i++) {
        double back = (double)(window - i);
        double sample_s = first_reading_s - back * params->drive.sample_time_s;
        sensor->marks[i] = is_encoder(sensor) ? count_mark(sensor, sample_s, speed_rad_s * sample_s)
                                              : (Mark){(0.5 - back) * interval_s, 1 - back};
    }
    return sensor;
}

void sensor_free(Sensor *sensor) {
    g_free(sensor);
}

/* Slides the window on to a new mark, and returns the mean speed over it. */
static double slide_window(Sensor *sensor, Mark mark) {
    Mark first = sensor->marks[sensor->oldest];
    sensor->marks[sensor->oldest] = mark;
    sensor->oldest = sensor->oldest + 1 < sensor->window ? sensor->oldest + 1 : 0;
    double span_s = mark.time_s - first.time_s;
    return span_s > 0 ? (mark.place - first.place) * sensor->rad_per_place / span_s : 0;
}

static void watch_timeout(Sensor *sensor, double time_s) {
    if (time_s - sensor->last_edge_s > sensor->params->sensor.timeout_s)
        sensor->reading_rad_s = 0;
}

void sensor_note_edge(Sensor *sensor, const Motor *motor, int direction, double time_s) {
    if (is_encoder(sensor))
        return;
    watch_timeout(sensor, time_s);
    sensor->last_edge_s = time_s;
    double mean_rad_s =
        slide_window(sensor, (Mark){time_s, (double)(motor->sector + (direction < 0))});
    if (--sensor->edges_to_refresh == 0) {
        sensor->edges_to_refresh = (size_t)sensor->params->sensor.refresh;
        sensor->reading_rad_s = mean_rad_s;
    }
}

double sensor_read_rad_s(Sensor *sensor, double time_s, double angle_rad) {
    if (is_encoder(sensor))
        return slide_window(sensor, count_mark(sensor, time_s, angle_rad));
    watch_timeout(sensor, time_s);
    return sensor->reading_rad_s;
}
