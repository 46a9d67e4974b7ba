#include "design/recording.h"

Recording *recording_new(size_t count, bool has_input, bool has_setpoint) {
    Recording *recording = g_atomic_rc_box_new(Recording);
    *recording = (Recording){
        .count = count,
        .time_s = g_new0(double, count + 1),
        .speed = g_new0(double, count + 1),
        .input = has_input ? g_new0(double, count + 1) : NULL,
        .setpoint = has_setpoint ? g_new0(double, count + 1) : NULL,
        .input_scale = NAN,
        .speed_scale_rad_s = NAN,
    };
    return recording;
}

Recording *recording_ref(Recording *recording) {
    return g_atomic_rc_box_acquire(recording);
}

static void free_columns(void *data) {
    Recording *recording = data;
    g_free(recording->time_s);
    g_free(recording->speed);
    g_free(recording->input);
    g_free(recording->setpoint);
}

void recording_unref(Recording *recording) {
    g_atomic_rc_box_release_full(recording, free_columns);
}
