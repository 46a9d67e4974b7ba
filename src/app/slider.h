/* A slider with a linear or logarithmic scale, in the unit that the user sees. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_SLIDER (slider_get_type())
G_DECLARE_FINAL_TYPE(Slider, slider, TAUMAX, SLIDER, GtkScale)

typedef struct {
    double low, high;
    bool log;
    bool zero_first; /* the left end of a logarithmic scale stands for 0 */
    bool whole;
} SliderScale;

/* A drag, or a run of key presses, becomes one drag of the document. The slider emits
 * "moved" (double value), and stays put until slider_show() is called. */
void slider_set_document(Slider *self, Document *document);

/* `text` is the value and its unit, for screen readers. */
void slider_show(Slider *self, SliderScale scale, double value, const char *text);
