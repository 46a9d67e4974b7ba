/* Gains, and speeds within reach, offered for a motor that was just chosen. */
#pragma once

#include "app/document.h"
#include "app/widgets.h"

#define TAUMAX_TYPE_MOTOR_OFFER (motor_offer_get_type())
G_DECLARE_FINAL_TYPE(MotorOffer, motor_offer, TAUMAX, MOTOR_OFFER, GtkBox)

/* It starts hidden. */
GtkWidget *motor_offer_new(Document *document);

/* It follows the document until it is taken or dismissed, or the motor changes. */
void motor_offer_open(MotorOffer *self);
