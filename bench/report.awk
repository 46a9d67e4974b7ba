# Turns the benchmarks' lines of "name value" into a table of results against their targets.
{ v[$1] = $2; names[++count] = $1 }

function get(name) {
    if (name in v)
        return v[name]
    print "There is no figure for " name "." >"/dev/stderr"
    exit 1
}

function row(work, value, unit, relation, target, detail) {
    met = relation == ">=" ? value >= target : value <= target
    printf "%-52s %8.4g %-6s %s %-5g %-6s %s\n", work, value, unit, relation, target, met ? "met" : "MISSED", detail
}

function ratio(work, above, below, relation, target, factor, unit) {
    row(work, get(above) / get(below), "times", relation, target,
        sprintf("%.4g against %.4g %s", get(above) * factor, get(below) * factor, unit))
}

END {
    KIB = 1024 / 1e6 # in MB
    ratio("Delay limit and phase margin, against margin", "octave_margin_s", "solve_s", ">=", 500, 1e6, "us")
    row("Allocations in that", get("solve_allocations"), "", "<=", 0)
    ratio("Response view, against margin, step and freqresp", "octave_response_view_s", "response_view_s", ">=", 100, 1e3, "ms")
    ratio("Start to first frame, against an empty window", "taumax_start_s", "empty_start_s", "<=", 1.5, 1e3, "ms")
    ratio("Memory at the start, against an empty window", "taumax_kib", "empty_kib", "<=", 2, KIB, "MB")
    ratio("Memory after all views, against an empty window", "memory_after_kib", "empty_kib", "<=", 2, KIB, "MB")
    ratio("Resident memory, after 10,000 moves against before", "memory_after_kib", "memory_before_kib", "<=", 1.02, KIB, "MB")
    ratio("Heap in use, after 10,000 moves against before", "memory_after_heap_bytes", "memory_before_heap_bytes", "<=", 1.02, 1e-6, "MB")
    for (i = 1; i <= count; i++) {
        split(names[i], part, "_")
        if (names[i] !~ /_drag_.*_on_time$/)
            continue
        drag = part[1] "_drag_" part[3]
        row("Drag, " part[3] " view, " part[1] ": frames on time", 100 * v[names[i]], "%", ">=", 99,
            sprintf("%.1f ms a frame", 1e3 * get(drag "_frame_s")))
        current = drags++ && current < get(drag "_current") ? current : get(drag "_current")
        idle += get(part[1] "_idle_" part[3] "_frames")
    }
    row("Frames with the newest values, in the worst drag", 100 * current, "%", ">=", 95)
    row("Frames while idle, in all views", idle, "", "<=", 0)
    row("Drive model, simulated seconds a second", get("drive_s_per_s"), "", ">=", 100)
    row("A tune", get("tune_solves"), "solves", "<=", 5000)
    row("A tune with all four tolerances", get("tune_tolerances_solves"), "solves", "<=", 5000)
    row("A 200 by 200 gain map, a cell", get("map_solves_a_cell"), "solves", "<=", 1.5)
    row("Reading a log ten times as long: time", get("log_read_ratio"), "times", "<=", 12,
        sprintf("%.2f s for a million rows", get("log_million_read_s")))
    row("Reading a log ten times as long: memory", get("log_memory_ratio"), "times", "<=", 12,
        sprintf("%.0f MB", get("log_million_bytes") / 1e6))
    row("Fitting a log ten times as long: time", get("log_fit_ratio"), "times", "<=", 12,
        sprintf("%.2f s", get("log_million_fit_s")))
    row("Memory of taumax-cli analyze", get("analyze_kib") * KIB, "MB", "<=", 30)
}
