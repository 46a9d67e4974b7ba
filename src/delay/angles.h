/* The angles θ at which A0 + A1 e^(−jθ) may have an eigenvalue on the imaginary axis. */
#pragma once

#include "delay/family.h"

enum { MAX_ANGLES = 2 * SYSTEM_MAX_SIZE * SYSTEM_MAX_SIZE };

/* From 0 to π, in no order, with some that are spurious. Returns how many, or −1 on failure. */
int candidate_angles(const Family *family, double angles_rad[MAX_ANGLES]);
