/* The sidebar's chooser of a motor. It shows the one that the present values match. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_MOTOR_ROW (motor_row_get_type())
G_DECLARE_FINAL_TYPE(MotorRow, motor_row, TAUMAX, MOTOR_ROW, GtkBox)

GtkWidget *motor_row_new(Document *document);
