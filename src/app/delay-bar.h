/* How much of τ_max the sampling, the sensor and any extra delay use up. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_DELAY_BAR (delay_bar_get_type())
G_DECLARE_FINAL_TYPE(DelayBar, delay_bar, TAUMAX, DELAY_BAR, GtkBox)

GtkWidget *delay_bar_new(Document *document);
