#include "plot/tolerance-band.h"

#include "design/worst-case.h"

enum { BAND_TOGGLE = RESPONSE_SAMPLED + 1, GRID_POINTS = 3 * 3 * 3 * 3 };

typedef struct {
    const FigureRequest *request;
    StepInput input;
    double duration_s;
    size_t count; /* shrinks to the response that is cut shortest */
    size_t steps;
    double *speeds_rad_s;
    Range *ranges;
} Envelope;

static void include_motor(Envelope *envelope, Deviation deviation) {
    Params motor = params_deviated(&envelope->request->analysis.params, deviation);
    size_t count = response_speeds(&motor, envelope->input, RESPONSE_DELAY, envelope->duration_s,
                                   envelope->steps + 1, envelope->speeds_rad_s,
                                   envelope->request->cancellable, NULL);
    envelope->count = MIN(envelope->count, count);
    for (size_t i = 0; i < envelope->count; i++)
        range_include(&envelope->ranges[i], envelope->speeds_rad_s[i]);
}

/* The corners give most of the band. A drag keeps to them, or the rest would come and go. */
static void include_motors(Envelope *envelope) {
    const Params *params = &envelope->request->analysis.params;
    bool quick = envelope->request->quick || envelope->request->dragging;
    for (int point = 0; point < GRID_POINTS; point++) {
        Deviation deviation = {0};
        bool wanted = true;
        for (int i = 0, rest = point; i < TOLERANCES; i++, rest /= 3) {
            bool middle = rest % 3 == 1;
            deviation.at[i] = rest % 3 - 1;
            wanted &= tolerance_percent(params, i) > 0 ? !(quick && middle) : middle;
        }
        if (wanted || point == GRID_POINTS / 2)
            include_motor(envelope, deviation);
    }
    if (quick)
        return;
    include_motor(envelope, worst_tau_max_s(params).deviation);
    include_motor(envelope,
                  worst_phase_margin_deg(params, params->operating.speed_rad_s).deviation);
}

void add_tolerance_band(Figure *figure, const FigureRequest *request, StepInput input,
                        double duration_s, size_t steps) {
    if (!has_tolerances(&request->analysis.params))
        return;
    Panel *panel = &figure->panels[0];
    Series *upper =
        panel_add_series(panel, "tolerance-upper", _("Tolerances"), INK_BLUE, STROKE_BAND);
    Series *lower = panel_add_series(panel, "tolerance-lower", NULL, INK_BLUE, STROKE_BAND_END);
    series_set_toggle(upper, BAND_TOGGLE, request->hidden);
    if (upper->hidden)
        return;

    g_autofree double *speeds_rad_s = g_new(double, steps + 1);
    g_autofree Range *ranges = g_new(Range, steps + 1);
    for (size_t i = 0; i <= steps; i++)
        ranges[i] = RANGE_EMPTY;
    Envelope envelope = {request, input, duration_s, steps + 1, steps, speeds_rad_s, ranges};
    include_motors(&envelope);
    for (size_t i = 0; i < envelope.count; i++) {
        double time_s = duration_s * (double)i / (double)steps;
        series_add(upper, time_s, ranges[i].max);
        series_add(lower, time_s, ranges[i].min);
    }
    figure->partial |= request->quick && !request->dragging;
}
