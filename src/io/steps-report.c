#include "io/steps-report.h"

#include "base/number.h"

#define T_CR "<i>T</i><sub>cr</sub>"
#define OMEGA_CR "<i>ω</i><sub>cr</sub>"
#define TAU_CR "<i>τ</i><sub>cr</sub>"

enum { DIGITS = 4, DELAY_DIGITS = 5, MAX_ORDER_IN_FULL = 6 };

static void add_heading(GArray *sheet, int number, const char *title) {
    sheet_add(sheet, LINE_HEADING, g_strdup_printf("%d", number), g_strdup(title), NULL);
}

static void add_sentence(GArray *sheet, LineKind kind, const char *markup) {
    sheet_add(sheet, kind, g_strdup(markup), NULL);
}

static char *delay_cell(double delay_s) {
    return g_strdup(number_time(delay_s, DELAY_DIGITS).text);
}

static char *omega_cell(double omega_rad_s) {
    return g_strdup(number_with_unit(omega_rad_s, DIGITS, "rad/s").text);
}

static char *tendency_cell(int tendency) {
    return g_strdup(tendency > 0   ? _("+1, destabilising")
                    : tendency < 0 ? _("−1, stabilising")
                                   : _("0, a touch"));
}

static char *markup_in_s(const Poly *p) {
    g_autofree WidePoly *wide = wide_poly_new(p->degree);
    for (int i = 0; i <= p->degree; i++)
        wide->c[i] = p->c[i];
    return markup_polynomial(wide, "s");
}

static void describe_substitution(const Steps *steps, GArray *sheet) {
    add_heading(sheet, 1, _("Rekasius substitution"));
    add_sentence(sheet, LINE_REMARK,
                 _("The characteristic equation is Σ <i>p<sub>k</sub></i>(<i>s</i>) "
                   "e<sup>−<i>skτ</i></sup> = 0, with"));
    for (int k = 0; k <= steps->characteristic.highest; k++)
        sheet_add(sheet, LINE_EQUATION, g_strdup_printf("<i>p</i><sub>%d</sub>", k),
                  markup_in_s(&steps->characteristic.p[k]), NULL);
    add_sentence(sheet, LINE_REMARK,
                 _("e<sup>−<i>sτ</i></sup> = (1 − <i>sT</i>)/(1 + <i>sT</i>) turns it into "
                   "Σ <i>q<sub>j</sub></i>(<i>T</i>) <i>s<sup>j</sup></i> = 0, with"));
    for (int j = steps->routh.order; j >= 0; j--)
        sheet_add(sheet, LINE_EQUATION, g_strdup_printf("<i>q</i><sub>%d</sub>", j),
                  markup_polynomial(steps->routh.q[j], "T"), NULL);
}

static void describe_entry(const Routh *routh, int row, int column, GArray *sheet) {
    char *name = g_strdup_printf("<i>v</i><sub>%d</sub><sup>(%d)</sup>", column + 1, row);
    const WidePoly *numerator = 2 * column == row ? routh->q[0] : routh->numerators[row][column];
    bool whole = 2 * column == row || !routh_denominator(routh, row) || numerator->degree < 0;
    sheet_add(sheet, LINE_EQUATION, name, markup_polynomial(numerator, "T"),
              whole ? NULL : markup_polynomial(routh_denominator(routh, row), "T"), NULL);
}

static void describe_obstacle(const Routh *routh, GArray *sheet) {
    if (routh->status == ROUTH_NO_DELAY)
        add_sentence(sheet, LINE_WARNING,
                     _("The six steps do not apply: the delay is not in the equation."));
    else if (routh->status == ROUTH_ROOT_AT_ZERO)
        add_sentence(sheet, LINE_WARNING,
                     _("The six steps do not apply: <i>q</i><sub>0</sub> = 0, so a root stays at "
                       "<i>s</i> = 0 for every delay."));
    else if (routh->status == ROUTH_DEGENERATE)
        sheet_printf(sheet, LINE_WARNING,
                     _("The six steps stop at a degenerate array: row <i>s</i><sup>%d</sup> starts "
                       "with zero for every <i>T</i>."),
                     routh->last_row);
    else if (routh->status == ROUTH_OVERFLOW)
        sheet_printf(sheet, LINE_WARNING,
                     _("The system is too large for the six steps: row <i>s</i><sup>%d</sup> is "
                       "beyond the range of numbers."),
                     routh->last_row - 1);
}

void steps_describe_array(const Steps *steps, GArray *sheet) {
    const Routh *routh = &steps->routh;
    describe_substitution(steps, sheet);
    add_heading(sheet, 2, _("Routh array"));
    bool in_full = routh->order <= MAX_ORDER_IN_FULL;
    if (routh->last_row <= routh->order)
        add_sentence(sheet, LINE_REMARK,
                     in_full
                         ? _("The top two rows hold the <i>q<sub>j</sub></i>. Row "
                             "<i>s<sup>n</sup></i> has the entries <i>v</i><sup>(<i>n</i>)</sup>:")
                         : _("The top two rows hold the <i>q<sub>j</sub></i>. The last rows "
                             "have the entries:"));
    for (int row = in_full ? MAX(routh->order - 2, 2) : 2; row >= routh->last_row; row--)
        for (int column = 0; column < routh_row_length(row); column++)
            describe_entry(routh, row, column, sheet);
    describe_obstacle(routh, sheet);
}

static void describe_critical_roots(const Steps *steps, GArray *sheet) {
    add_heading(sheet, 3, _("Real roots of row <i>s</i><sup>1</sup>"));
    GString *list = g_string_new(NULL);
    for (unsigned i = 0; i < steps->candidates->len; i++) {
        g_autofree char *root = markup_number(steps_candidate(steps, i)->t_s, DIGITS);
        g_string_append_printf(list, "%s%s", i ? ",  " : "", root);
    }
    if (!list->len)
        g_string_append(list, _("none"));
    sheet_add(sheet, LINE_EQUATION, g_strdup(T_CR), g_string_free(list, false), NULL);
}

static char *reason_dropped(const Candidate *candidate) {
    g_autofree char *square = markup_number(candidate->omega_squared, DIGITS);
    switch (candidate->fate) {
    case FATE_ZERO_T:
        return g_strdup(_("dropped: <i>T</i> = 0 means no delay"));
    case FATE_PIVOT:
        return g_strdup_printf(_("dropped: zero pivot in row <i>s</i><sup>%d</sup>"),
                               candidate->pivot_row);
    case FATE_NOT_REAL:
        return g_strdup_printf(_("dropped: <i>ω</i> = √(%s) is not real"), square);
    default:
        return g_strdup(_("dropped: not confirmed on the original equation"));
    }
}

static void describe_frequencies(const Steps *steps, GArray *sheet) {
    add_heading(sheet, 4, _("Frequencies and delays"));
    add_sentence(sheet, LINE_REMARK,
                 _("<i>ω</i><sup>2</sup> = <i>v</i><sub>2</sub>/<i>v</i><sub>1</sub> in row "
                   "<i>s</i><sup>2</sup>, and <i>τ</i> = (2/<i>ω</i>)(arctan <i>ωT</i> + "
                   "<i>l</i>π)"));
    if (!steps->candidates->len)
        return;
    sheet_add(sheet, LINE_COLUMNS, g_strdup(T_CR " (s)"), g_strdup(OMEGA_CR), g_strdup(TAU_CR),
              NULL);
    for (unsigned i = 0; i < steps->candidates->len; i++) {
        const Candidate *candidate = steps_candidate(steps, i);
        char *root = markup_number(candidate->t_s, DIGITS);
        if (candidate->fate == FATE_KEPT)
            sheet_add(sheet, LINE_ROW, root, omega_cell(candidate->omega_rad_s),
                      delay_cell(candidate->delay_s), NULL);
        else
            sheet_add(sheet, LINE_DROPPED, root, reason_dropped(candidate), NULL);
    }
}

static void describe_tendencies(const Steps *steps, GArray *sheet) {
    add_heading(sheet, 5, _("Root tendency"));
    add_sentence(sheet, LINE_REMARK,
                 _("The sign of Im(Σ <i>p</i>′<i><sub>k</sub></i> e<sup>−<i>skτ</i></sup> / "
                   "Σ <i>k p<sub>k</sub></i> e<sup>−<i>skτ</i></sup>) at <i>s</i> = j<i>ω</i>"));
    unsigned first = sheet->len;
    for (unsigned i = 0; i < steps->candidates->len; i++) {
        const Candidate *candidate = steps_candidate(steps, i);
        if (candidate->fate == FATE_KEPT)
            sheet_add(sheet, LINE_EQUATION,
                      g_strdup_printf("RT(%s)", number_time(candidate->delay_s, DELAY_DIGITS).text),
                      tendency_cell(candidate->tendency), NULL);
    }
    if (sheet->len == first)
        add_sentence(sheet, LINE_TEXT, _("No crossing is left."));
}

void steps_describe_roots(const Steps *steps, GArray *sheet) {
    if (steps->routh.status != ROUTH_COMPLETE)
        return;
    describe_critical_roots(steps, sheet);
    describe_frequencies(steps, sheet);
    describe_tendencies(steps, sheet);
    g_autofree char *last = g_strdup_printf(_("Least delay with tendency +1: %s"),
                                            number_time(steps->tau_max_s, DELAY_DIGITS).text);
    add_heading(sheet, 6, last);
    if (!steps->same_tau_max)
        add_sentence(sheet, LINE_WARNING, _("That is not the true <i>τ</i><sub>max</sub>."));
}

static void describe_misses(const Steps *steps, const Solution *solution, GArray *sheet) {
    int lost = 0;
    for (int i = 0; i < solution->crossing_count; i++) {
        Number delay = number_time(solution->crossings[i].delay_s, DELAY_DIGITS);
        if (steps->misses[i] == MISS_INFINITE_T)
            sheet_printf(sheet, LINE_WARNING,
                         _("The six steps miss the crossing at %s, where <i>T</i> = ∞."),
                         delay.text);
        else if (steps->misses[i] == MISS_ZERO_T)
            add_sentence(sheet, LINE_WARNING,
                         _("The six steps miss a root that is on the axis with no delay, where "
                           "<i>T</i> = 0."));
        else if (steps->misses[i] == MISS_REPEATED)
            sheet_printf(sheet, LINE_WARNING,
                         _("The six steps miss the crossing at %s, where roots are repeated."),
                         delay.text);
        lost += steps->misses[i] == MISS_ROUNDING;
    }
    if (lost)
        sheet_printf(
            sheet, LINE_WARNING,
            ngettext("The six steps lose %d crossing to rounding or to a vanishing pivot.",
                     "The six steps lose %d crossings to rounding or to a vanishing pivot.", lost),
            lost);
}

static bool first_crossing_touches(const Solution *solution) {
    return solution->crossing_count && solution->crossings[0].tendency == 0;
}

void steps_describe_check(const Steps *steps, const Solution *solution, GArray *sheet) {
    if (steps->routh.status != ROUTH_COMPLETE) {
        describe_obstacle(&steps->routh, sheet);
        return;
    }
    if (steps_agree(steps))
        add_sentence(sheet, LINE_REMARK, _("The six steps agree with the exact solver."));
    if (solution->tau_max_s == 0)
        add_sentence(sheet, LINE_WARNING,
                     _("Step 6 assumes that the system is stable with no delay, and it is not."));
    else if (!steps->same_tau_max && first_crossing_touches(solution))
        add_sentence(sheet, LINE_WARNING,
                     _("Step 6 passes over the touch, at which a root is on the axis."));
    describe_misses(steps, solution, sheet);
    if (steps->extra_count)
        sheet_printf(sheet, LINE_WARNING,
                     ngettext("Rounding gives the six steps %d false crossing.",
                              "Rounding gives the six steps %d false crossings.",
                              steps->extra_count),
                     steps->extra_count);
    if (!steps->accurate)
        sheet_printf(sheet, LINE_WARNING,
                     _("The six steps lose accuracy: only about %d digits are right."),
                     (int)-log10(steps->error));
}

static void describe_intervals(const Solution *solution, GArray *sheet) {
    g_autoptr(GString) list = g_string_new(NULL);
    for (int i = 0; i < solution->interval_count; i++)
        g_string_append_printf(list, "%s%s\u00a0–\u00a0%s", i ? ",  " : "",
                               number_time(solution->intervals[i].from_s, DELAY_DIGITS).text,
                               number_time(solution->intervals[i].to_s, DELAY_DIGITS).text);
    if (list->len)
        sheet_printf(sheet, LINE_TEXT, _("Stable delays: %s"), list->str);
    else
        add_sentence(sheet, LINE_TEXT, _("It is not stable at any delay."));
}

void solution_describe(const Solution *solution, GArray *sheet) {
    describe_intervals(solution, sheet);
    if (solution->crossing_count)
        sheet_add(sheet, LINE_COLUMNS, g_strdup(_("Crossing")), g_strdup(_("Frequency")),
                  g_strdup(_("Tendency")), NULL);
    for (int i = 0; i < solution->crossing_count; i++) {
        const SystemCrossing *crossing = &solution->crossings[i];
        sheet_add(sheet, LINE_ROW, delay_cell(crossing->delay_s), omega_cell(crossing->omega_rad_s),
                  tendency_cell(crossing->tendency),
                  crossing->multiplicity > 1 ? g_strdup_printf("×%d", crossing->multiplicity)
                                             : NULL,
                  NULL);
    }
    for (int i = 0; i < solution->note_count; i++)
        sheet_add(sheet, solution->uncertain ? LINE_WARNING : LINE_REMARK,
                  g_markup_escape_text(solution->notes[i].text, -1), NULL);
}

void steps_to_text(const Steps *steps, const Solution *solution, GString *text) {
    g_autoptr(GArray) sheet = sheet_new();
    steps_describe_array(steps, sheet);
    steps_describe_roots(steps, sheet);
    if (steps->routh.status == ROUTH_COMPLETE)
        steps_describe_check(steps, solution, sheet);
    g_autofree char *plain = sheet_to_text(sheet);
    g_string_append_printf(text, "%s\n", plain);
}
