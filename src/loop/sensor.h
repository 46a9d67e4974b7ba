/* The speed as firmware measures it: from the times of edges, or from an encoder's counts. */
#pragma once

#include "loop/motor.h"

typedef struct Sensor Sensor;

/* The motor has turned at the operating speed until time 0, and is then half way between two
 * edges. The first reading will be taken at `first_reading_s`, which may be before that. */
Sensor *sensor_new(const Params *params, double first_reading_s);
void sensor_free(Sensor *sensor);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(Sensor, sensor_free)

/* The shaft has entered the motor's present sector, going forwards (+1) or backwards (−1). */
void sensor_note_edge(Sensor *sensor, const Motor *motor, int direction, double time_s);

/* Call it once a sample. `angle_rad` counts from time 0. */
double sensor_read_rad_s(Sensor *sensor, double time_s, double angle_rad);

/* The time between two Hall or back-EMF edges. */
double sensor_edge_interval_s(const Params *params, double speed_rad_s);
