/* Timing for the benchmarks. Each prints lines of "name value" for scripts/bench to compare. */
#pragma once

#include "base/base.h"

/* The time of one call: the best of several batches, which is the least disturbed. */
double bench_seconds(void (*work)(const void *data), const void *data);

void bench_report(const char *name, double value);

/* One τ_max with its phase margin, from a Params: the unit of the solver's cost. */
void bench_solve(const void *params);

/* A log of a motor's noisy answer to a square wave of duty, a row a millisecond. */
GBytes *bench_log_text(size_t rows);

/* What is allocated now. */
double bench_heap_bytes(void);
