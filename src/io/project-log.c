#include "io/project-log.h"

#include "base/excerpt.h"
#include "base/number.h"

#include <string.h>

enum { NAME, FROM, TO, DRIVEN_BY, INPUT_UNIT, INPUT_SCALE, SPEED_UNIT, SPEED_SCALE, ROWS, FIELDS };
enum { MOST_COLUMNS = 4 };

static const struct {
    const char *name, *unit;
} fields[FIELDS] = {
    {"name", NULL},       {"from", "s"},         {"to", "s"},          {"driven-by", NULL},
    {"input-unit", NULL}, {"input-scale", NULL}, {"speed-unit", NULL}, {"speed-scale", "rad/s"},
    {"rows", NULL},
};

static const char *const drives[] = {"unknown", "duty", "voltage", "current"};

/* By whether there is an input, plus twice whether there is a set-point. */
static const char *const layouts[] = {"time speed", "time input speed", "time setpoint speed",
                                      "time setpoint input speed"};

static int find_field(const char *name) {
    for (int i = 0; i < FIELDS; i++)
        if (g_str_equal(fields[i].name, name))
            return i;
    return -1;
}

bool project_log_has_element(const char *name) {
    return find_field(name) >= 0;
}

static int list_columns(const Recording *recording, double *columns[MOST_COLUMNS]) {
    double *all[] = {recording->time_s, recording->setpoint, recording->input, recording->speed};
    int count = 0;
    for (int i = 0; i < MOST_COLUMNS; i++)
        if (all[i])
            columns[count++] = all[i];
    return count;
}

static void write_number(GString *xml, int field, double value) {
    if (!isfinite(value))
        return;
    g_string_append_printf(xml, "    <%s", fields[field].name);
    if (fields[field].unit)
        g_string_append_printf(xml, " unit=\"%s\"", fields[field].unit);
    g_string_append_printf(xml, ">%s</%s>\n", number_exact(value).text, fields[field].name);
}

static void write_text(GString *xml, int field, const char *text) {
    if (*text)
        xml_append_text(xml, 2, fields[field].name, text);
}

void project_log_write(GString *xml, const KeptLog *log) {
    const Recording *recording = log->recording;
    g_string_append(xml, "  <log>\n");
    write_text(xml, NAME, log->name);
    write_number(xml, FROM, log->from_s);
    write_number(xml, TO, log->to_s);
    write_text(xml, DRIVEN_BY, drives[recording->driven_by]);
    write_text(xml, INPUT_UNIT, recording->input_unit);
    write_number(xml, INPUT_SCALE, recording->input_scale);
    write_text(xml, SPEED_UNIT, recording->speed_unit);
    write_number(xml, SPEED_SCALE, recording->speed_scale_rad_s);
    g_string_append_printf(xml, "    <rows columns=\"%s\">\n",
                           layouts[(recording->input ? 1 : 0) + (recording->setpoint ? 2 : 0)]);
    double *columns[MOST_COLUMNS];
    int count = list_columns(recording, columns);
    for (size_t row = 0; row < recording->count; row++) {
        g_string_append(xml, "     ");
        for (int i = 0; i < count; i++)
            g_string_append_printf(xml, " %s", number_exact(columns[i][row]).text);
        g_string_append_c(xml, '\n');
    }
    g_string_append(xml, "    </rows>\n  </log>\n");
}

static bool parse_number(const char *text, long line, double *value, GError **error) {
    char *end = NULL;
    *value = g_ascii_strtod(text, &end);
    if (!*text || *end || !isfinite(*value))
        return xml_refuse(line, error, _("“%s” in the log is not a finite number."),
                          excerpt(text).text);
    return true;
}

static bool read_number(xmlNode *const *elements, int field, double *value, GError **error) {
    const xmlNode *element = elements[field];
    if (!element)
        return true;
    long line = xmlGetLineNo(element);
    g_autofree char *text = xml_text(element), *unit = xml_attribute(element, "unit");
    if (unit && g_strcmp0(unit, fields[field].unit) != 0)
        return xml_refuse(line, error, _("log.%s cannot be given in “%s”."), fields[field].name,
                          excerpt(unit).text);
    if (!parse_number(text, line, value, error))
        return false;
    if (*value == 0 && (field == INPUT_SCALE || field == SPEED_SCALE))
        return xml_refuse(line, error, _("log.%s cannot be 0."), fields[field].name);
    return true;
}

static bool read_text(const xmlNode *element, char *text, size_t size, GError **error) {
    g_autofree char *given = element ? xml_text(element) : g_strdup("");
    if (strlen(given) >= size)
        return xml_refuse(xmlGetLineNo(element), error, _("log.%s is too long."),
                          xml_name(element));
    g_strlcpy(text, given, size);
    return true;
}

static bool read_drive(const xmlNode *element, DrivenBy *driven_by, GError **error) {
    g_autofree char *text = element ? xml_text(element) : g_strdup(drives[DRIVEN_BY_UNKNOWN]);
    for (*driven_by = 0; *driven_by < G_N_ELEMENTS(drives); ++*driven_by)
        if (g_str_equal(text, drives[*driven_by]))
            return true;
    return xml_refuse(xmlGetLineNo(element), error,
                      _("log.driven-by: “%s” is not one of unknown, duty, voltage and current."),
                      excerpt(text).text);
}

/* The text of an element, in which a comment leaves its line breaks, so that lines still count. */
static char *text_by_lines(const xmlNode *element) {
    GString *text = g_string_new(NULL);
    for (const xmlNode *node = element->children; node; node = node->next)
        for (const xmlChar *c = node->content; c && *c; c++)
            if (*c == '\n' || node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE)
                g_string_append_c(text, (char)*c);
    return g_string_free(text, false);
}

static bool add_row(Recording *recording, char *text, long line, GError **error) {
    double *columns[MOST_COLUMNS];
    int count = list_columns(recording, columns), found = 0;
    size_t row = recording->count;
    char *rest = NULL;
    for (char *cell = strtok_r(text, " \t\r", &rest); cell; cell = strtok_r(NULL, " \t\r", &rest))
        if (++found <= count && !parse_number(cell, line, &columns[found - 1][row], error))
            return false;
    if (found == 0)
        return true;
    if (found != count)
        return xml_refuse(line, error, _("This row of the log needs %d numbers, but has %d."),
                          count, found);
    if (row > 0 && !(recording->time_s[row] > recording->time_s[row - 1]))
        return xml_refuse(line, error, _("The time in the log must rise from row to row."));
    if (row == PROJECT_LOG_ROWS)
        return xml_refuse(line, error, _("The log is too long. A project keeps %d rows."),
                          PROJECT_LOG_ROWS);
    recording->count++;
    return true;
}

static bool read_rows(const xmlNode *element, Recording **recording, GError **error) {
    long line = xmlGetLineNo(element);
    g_autofree char *columns = xml_attribute(element, "columns");
    unsigned layout = 0;
    while (g_strcmp0(columns, layouts[layout]) != 0)
        if (++layout == G_N_ELEMENTS(layouts))
            return xml_refuse(line, error,
                              _("The columns of the log are missing or not valid. Write, for "
                                "instance, <rows columns=\"%s\">."),
                              layouts[1]);
    /* A recording has room for one row more than it is asked for. */
    *recording = recording_new(PROJECT_LOG_ROWS, layout & 1, layout & 2);
    (*recording)->count = 0;
    g_autofree char *text = text_by_lines(element);
    for (char *row = text, *next = NULL; row; row = next, line++) {
        next = strchr(row, '\n');
        if (next)
            *next++ = '\0';
        if (!add_row(*recording, row, line, error))
            return false;
    }
    return (*recording)->count > 0 ||
           xml_refuse(xmlGetLineNo(element), error, _("The log has no rows."));
}

static bool find_elements(xmlNode *log, xmlNode **elements, GError **error) {
    for (xmlNode *child = xmlFirstElementChild(log); child; child = xmlNextElementSibling(child)) {
        int field = find_field(xml_name(child));
        if (field >= 0 && elements[field])
            return xml_refuse(xmlGetLineNo(child), error,
                              _("log.%s is repeated: line %ld already gives it."),
                              fields[field].name, xmlGetLineNo(elements[field]));
        if (field >= 0)
            elements[field] = child;
    }
    return elements[ROWS] || xml_refuse(xmlGetLineNo(log), error, _("The log has no rows."));
}

bool project_log_read(xmlNode *element, KeptLog *log, GError **error) {
    xmlNode *found[FIELDS] = {0};
    *log = (KeptLog){.from_s = -INFINITY, .to_s = INFINITY};
    if (!find_elements(element, found, error) || !read_rows(found[ROWS], &log->recording, error))
        return false;
    Recording *rows = log->recording;
    return read_text(found[NAME], log->name, sizeof log->name, error) &&
           read_number(found, FROM, &log->from_s, error) &&
           read_number(found, TO, &log->to_s, error) &&
           read_drive(found[DRIVEN_BY], &rows->driven_by, error) &&
           read_text(found[INPUT_UNIT], rows->input_unit, sizeof rows->input_unit, error) &&
           read_number(found, INPUT_SCALE, &rows->input_scale, error) &&
           read_text(found[SPEED_UNIT], rows->speed_unit, sizeof rows->speed_unit, error) &&
           read_number(found, SPEED_SCALE, &rows->speed_scale_rad_s, error) &&
           (log->from_s < log->to_s ||
            xml_refuse(xmlGetLineNo(found[TO]), error, _("log.from must be below log.to.")));
}
