/* All that a digital controller sees: the hold, the continuous motor and the delayed measurement.
 *
 *     for each sample:  sampled_plant_hold(plant, control(sampled_plant_measure(plant)), load);
 */
#pragma once

#include "loop/params.h"

/* An instant within this many samples of a jump counts as just after it. */
#define SAMPLE_TOLERANCE 1e-9

typedef struct SampledPlant SampledPlant;

/* At rest until time 0, when `load_nm` comes on. It serves for `samples` holds, and is refused
 * where the measurements in flight would take too much memory. */
SampledPlant *sampled_plant_new(const Params *params, double load_nm, size_t samples,
                                GError **error);
void sampled_plant_free(SampledPlant *plant);
G_DEFINE_AUTOPTR_CLEANUP_FUNC(SampledPlant, sampled_plant_free)

/* When the first hold starts. The others follow a sample time apart. */
double sampled_plant_start_s(const SampledPlant *plant);

/* The speed that the controller reads to compute the coming hold. */
double sampled_plant_measure(const SampledPlant *plant);

/* Runs the motor through the coming hold. */
void sampled_plant_hold(SampledPlant *plant, double input, double load_nm);

/* The true speed at a fraction of the latest hold. Before the first, that is the sample time which
 * ends at sampled_plant_start_s(). */
double sampled_plant_speed(const SampledPlant *plant, double fraction);

/* The same at `count` fractions, `spacing` apart, of a hold that has been run. Far cheaper than
 * asking for each. */
void sampled_plant_speeds(SampledPlant *plant, double fraction, double spacing, size_t count,
                          double *speeds_rad_s);
