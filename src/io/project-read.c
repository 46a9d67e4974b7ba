#include "io/project.h"

#include "base/excerpt.h"
#include "io/file.h"
#include "io/project-log.h"
#include "io/xml.h"

#include <string.h>

enum { MOST_WARNINGS = 20 };

typedef struct {
    Project *project;
    GHashTable *seen; /* from a key or a top-level name to its first element */
    GPtrArray *warnings;
    int warning_count;
} Reader;

/* NOLINTBEGIN(bugprone-macro-parentheses): `child` is being declared. */
#define FOR_EACH_CHILD(child, parent)                                                              \
    for (xmlNode *child = xmlFirstElementChild(parent); child; child = xmlNextElementSibling(child))
/* NOLINTEND(bugprone-macro-parentheses) */

G_GNUC_PRINTF(3, 4)
static void warn(Reader *reader, const xmlNode *node, const char *format, ...) {
    if (!reader->warnings || ++reader->warning_count > MOST_WARNINGS + 1)
        return;
    va_list arguments;
    va_start(arguments, format);
    g_autofree char *sentence = g_strdup_vprintf(format, arguments);
    va_end(arguments);
    g_autofree char *line = g_strdup_printf(_("line %ld: "), xmlGetLineNo(node));
    bool last = reader->warning_count > MOST_WARNINGS;
    g_ptr_array_add(
        reader->warnings,
        g_strconcat(line, last ? _("More is ignored, and not listed.") : sentence, NULL));
}

static void ignore_element(Reader *reader, const xmlNode *element) {
    warn(reader, element, _("The unknown element <%s> is ignored."),
         excerpt(xml_name(element)).text);
}

/* The name of an attribute other than `known`, or NULL. Those of other namespaces do not count. */
static const char *unknown_attribute(const xmlNode *element, const char *known) {
    for (const xmlAttr *attribute = element->properties; attribute; attribute = attribute->next)
        if (!attribute->ns && g_strcmp0((const char *)attribute->name, known) != 0)
            return (const char *)attribute->name;
    return NULL;
}

static void ignore_attributes(Reader *reader, const xmlNode *element, const char *known) {
    const char *unknown = unknown_attribute(element, known);
    if (unknown)
        warn(reader, element, _("The unknown attribute “%s” of <%s> is ignored."),
             excerpt(unknown).text, xml_name(element));
}

static void ignore_text(Reader *reader, const xmlNode *element) {
    g_autofree char *text = g_strstrip(xml_text(element));
    if (*text)
        warn(reader, element, _("The stray text “%s” in <%s> is ignored."), excerpt(text).text,
             xml_name(element));
}

static char *read_leaf(Reader *reader, xmlNode *element, const char *known_attribute) {
    ignore_attributes(reader, element, known_attribute);
    FOR_EACH_CHILD (child, element)
        ignore_element(reader, child);
    return xml_text(element);
}

static bool claim(Reader *reader, const char *key, xmlNode *element, GError **error) {
    const xmlNode *first = g_hash_table_lookup(reader->seen, key);
    if (first)
        return xml_refuse(xmlGetLineNo(element), error,
                          _("%s is repeated: line %ld already gives it."), key,
                          xmlGetLineNo(first));
    g_hash_table_insert(reader->seen, (char *)key, element);
    return true;
}

static bool read_value(Reader *reader, const Param *param, xmlNode *element, GError **error) {
    if (!claim(reader, param->key, element, error))
        return false;
    g_autofree char *unit = xml_attribute(element, "unit");
    /* To pass over units="mH" would read the value in henries. */
    const char *unknown = unknown_attribute(element, "unit");
    if (unknown && !unit && *units_si_name(param->quantity))
        return xml_refuse(xmlGetLineNo(element), error,
                          _("%s has the unknown attribute “%s”. Did you mean “unit”?"), param->key,
                          excerpt(unknown).text);
    g_autofree char *text = read_leaf(reader, element, "unit");
    if (param_parse(param, &reader->project->params, text, unit && *unit ? unit : NULL, error))
        return true;
    g_prefix_error(error, "%s: ", param->key);
    return xml_blame(xmlGetLineNo(element), error);
}

static bool read_export_name(Reader *reader, const char *key, xmlNode *element, GError **error) {
    if (!claim(reader, key, element, error))
        return false;
    g_autofree char *text = read_leaf(reader, element, NULL);
    return project_set_export_name(reader->project, key, text, error) ||
           xml_blame(xmlGetLineNo(element), error);
}

static bool read_group(Reader *reader, xmlNode *group, GError **error) {
    if (!g_hash_table_contains(reader->seen, xml_name(group)))
        claim(reader, xml_name(group), group, NULL);
    ignore_attributes(reader, group, NULL);
    ignore_text(reader, group);
    FOR_EACH_CHILD (element, group) {
        g_autofree char *key = g_strconcat(xml_name(group), ".", xml_name(element), NULL);
        const Param *param = param_lookup(key);
        if (param && !read_value(reader, param, element, error))
            return false;
        const char *export_key = project_export_key(key);
        if (export_key && !read_export_name(reader, export_key, element, error))
            return false;
        if (!param && !export_key && reader->warning_count <= MOST_WARNINGS)
            warn(reader, element, _("The unknown element <%s> is ignored. The nearest key is %s."),
                 excerpt(xml_name(element)).text, param_nearest_key(key));
    }
    return true;
}

static bool is_group(const char *name) {
    for (size_t i = 0; i < param_count; i++) {
        const char *key = param_table[i].key;
        if (g_str_has_prefix(key, name) && key[strlen(name)] == '.')
            return true;
    }
    return false;
}

static bool read_name(Reader *reader, xmlNode *element, GError **error) {
    g_free(reader->project->name);
    reader->project->name = read_leaf(reader, element, NULL);
    return true;
}

static bool read_notes(Reader *reader, xmlNode *element, GError **error) {
    g_free(reader->project->notes);
    reader->project->notes = read_leaf(reader, element, NULL);
    return true;
}

static bool read_log(Reader *reader, xmlNode *log, GError **error) {
    ignore_attributes(reader, log, NULL);
    ignore_text(reader, log);
    FOR_EACH_CHILD (element, log) {
        if (project_log_has_element(xml_name(element)))
            g_free(read_leaf(reader, element,
                             g_str_equal(xml_name(element), "rows") ? "columns" : "unit"));
        else
            ignore_element(reader, element);
    }
    return project_log_read(log, &reader->project->log, error);
}

/* What the root holds besides the groups of the parameter table, each at most once. */
static const struct {
    const char *name;
    bool (*read)(Reader *, xmlNode *, GError **);
} sections[] = {
    {"log", read_log},
    {"name", read_name},
    {"notes", read_notes},
};

static bool read_section(Reader *reader, xmlNode *element, GError **error) {
    for (size_t i = 0; i < G_N_ELEMENTS(sections); i++)
        if (g_str_equal(sections[i].name, xml_name(element)))
            return claim(reader, sections[i].name, element, error) &&
                   sections[i].read(reader, element, error);
    if (is_group(xml_name(element)))
        return read_group(reader, element, error);
    ignore_element(reader, element);
    return true;
}

static bool check_format(const xmlNode *root, GError **error) {
    long line = xmlGetLineNo(root);
    if (!g_str_equal(xml_name(root), "taumax"))
        return xml_refuse(line, error,
                          _("This is not a Taumax project: it starts with <%s>, not <taumax>."),
                          excerpt(xml_name(root)).text);
    g_autofree char *text = xml_attribute(root, "version");
    char *end = NULL;
    double version = text ? g_ascii_strtod(text, &end) : 0;
    if (version > PROJECT_FORMAT_VERSION)
        return xml_refuse(line, error,
                          _("The file has format version %s, which needs a newer Taumax. This one "
                            "reads version %d."),
                          excerpt(text).text, PROJECT_FORMAT_VERSION);
    if (!text || *end || !(version >= 1))
        return xml_refuse(line, error,
                          _("The format version is missing or not valid. Write <taumax "
                            "version=\"%d\">."),
                          PROJECT_FORMAT_VERSION);
    return true;
}

/* The line of a key, or else of the element that should hold it. */
static long line_of(const Reader *reader, const char *key, const xmlNode *root) {
    g_autofree char *group = g_strndup(key, strcspn(key, "."));
    const xmlNode *element = g_hash_table_lookup(reader->seen, key);
    if (!element)
        element = g_hash_table_lookup(reader->seen, group);
    return xmlGetLineNo(element ? element : root);
}

static bool check_whole(const Reader *reader, const xmlNode *root, GError **error) {
    const Param *end = param_table + param_count;
    for (const Param *param = param_table; param < end; param++)
        if (param->required && !g_hash_table_contains(reader->seen, param->key))
            return xml_refuse(line_of(reader, param->key, root), error,
                              _("%s is missing. Every project must give it."), param->key);

    g_autoptr(GError) conflict = NULL;
    if (params_check(&reader->project->params, &conflict))
        return true;
    long line = xmlGetLineNo(root);
    for (const Param *param = param_table; param < end; param++)
        if (strstr(conflict->message, param->key))
            line = MAX(line, line_of(reader, param->key, root));
    return xml_refuse(line, error, "%s", conflict->message);
}

static bool read_root(Reader *reader, xmlNode *root, GError **error) {
    if (!check_format(root, error))
        return false;
    ignore_attributes(reader, root, "version");
    ignore_text(reader, root);
    FOR_EACH_CHILD (element, root)
        if (!read_section(reader, element, error))
            return false;
    return check_whole(reader, root, error);
}

Project *project_parse(const char *xml, size_t length, GPtrArray *warnings, GError **error) {
    if (length > PROJECT_LIMIT_BYTES) {
        fail(error, TAUMAX_ERROR_REFUSED, _("The project is too large. The limit is 16 MiB."));
        return NULL;
    }
    g_autoptr(xmlDoc) document = xml_parse(xml, length, error);
    if (!document)
        return NULL;
    g_autoptr(Project) project = project_new();
    g_autoptr(GHashTable) seen = g_hash_table_new(g_str_hash, g_str_equal);
    Reader reader = {.project = project, .seen = seen, .warnings = warnings};
    return read_root(&reader, xmlDocGetRootElement(document), error) ? g_steal_pointer(&project)
                                                                     : NULL;
}

Project *project_load(const char *path, GPtrArray *warnings, GError **error) {
    g_autoptr(GBytes) bytes = file_read(path, PROJECT_LIMIT_BYTES, error);
    if (!bytes)
        return NULL;
    unsigned earlier = warnings ? warnings->len : 0;
    Project *project =
        project_parse(g_bytes_get_data(bytes, NULL), g_bytes_get_size(bytes), warnings, error);

    g_autofree char *name = g_filename_display_name(path);
    for (unsigned i = earlier; warnings && i < warnings->len; i++) {
        g_autofree char *sentence = warnings->pdata[i];
        warnings->pdata[i] = g_strdup_printf("%s: %s", name, sentence);
    }
    if (!project)
        g_prefix_error(error, "%s: ", name);
    return project;
}
