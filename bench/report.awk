# Turns the benchmarks' lines of "name value" into a table of results against their targets.
{ v[$1] = $2; names[++count] = $1 }

function row(work, value, unit, relation, target) {
    met = relation == ">=" ? value >= target : value <= target
    printf "%-54s %9.5g %-7s %s %-6g %s\n", work, value, unit, relation, target, met ? "met" : "MISSED"
}

END {
    row("Delay limit and phase margin, against margin", v["octave_margin_s"] / v["solve_s"], "times", ">=", 500)
    row("Allocations in that", v["solve_allocations"], "", "<=", 0)
    row("Response view, against margin, step and freqresp", v["octave_response_view_s"] / v["response_view_s"], "times", ">=", 100)
    row("Drive model, simulated seconds a second", v["drive_s_per_s"], "", ">=", 100)
    row("A tune", v["tune_solves"], "solves", "<=", 5000)
    row("A 200 by 200 gain map, a cell", v["map_solves_a_cell"], "solves", "<=", 1.5)
    row("Reading a log ten times as long: time", v["log_read_ratio"], "times", "<=", 12)
    row("Reading a log ten times as long: memory", v["log_memory_ratio"], "times", "<=", 12)
    row("Fitting a log ten times as long: time", v["log_fit_ratio"], "times", "<=", 12)
    row("Memory of taumax-cli analyze", v["analyze_kib"] * 1024 / 1e6, "MB", "<=", 30)
    for (i = 1; i <= count; i++) {
        split(names[i], part, "_")
        if (names[i] ~ /_drag_.*_current$/)
            row("Drag, " part[3] " view, " part[1] ": newest values", 100 * v[names[i]], "%", ">=", 95)
        if (names[i] ~ /_drag_.*_on_time$/)
            row("Drag, " part[3] " view, " part[1] ": on time", 100 * v[names[i]], "%", ">=", 99)
    }
}
