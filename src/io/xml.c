#include "io/xml.h"

#include "base/excerpt.h"

#include <libxml/SAX2.h>
#include <libxml/chvalid.h>
#include <libxml/parser.h>
#include <string.h>

/* libxml2 takes quadratic time over the attributes of one tag. */
enum { MOST_ATTRIBUTES = 1000 };

#if LIBXML_VERSION >= 21200
typedef const xmlError *Problem;
#else
typedef xmlError *Problem;
#endif

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlParserCtxt, xmlFreeParserCtxt)

bool xml_blame(long line, GError **error) {
    g_prefix_error(error, _("line %ld: "), line);
    return false;
}

static long line_at(const char *text, const char *place) {
    long line = 1;
    for (const char *c = text; c < place; c++)
        line += *c == '\n';
    return line;
}

/* The encoding that the first bytes show, or NULL. */
static const char *marked_encoding(const char *bytes, size_t length) {
    static const struct {
        const char *start;
        size_t length;
        const char *encoding;
    } marks[] = {
        {"\xef\xbb\xbf", 3, "UTF-8"},    {"\xff\xfe\0\0", 4, "UTF-32LE"},
        {"\0\0\xfe\xff", 4, "UTF-32BE"}, {"\xff\xfe", 2, "UTF-16LE"},
        {"\xfe\xff", 2, "UTF-16BE"},     {"<\0", 2, "UTF-16LE"},
        {"\0<", 2, "UTF-16BE"},
    };
    for (size_t i = 0; i < G_N_ELEMENTS(marks); i++)
        if (length >= marks[i].length && memcmp(bytes, marks[i].start, marks[i].length) == 0)
            return marks[i].encoding;
    return NULL;
}

/* The length of the XML declaration with any space before it, or 0. */
static size_t find_declaration(const char *bytes, size_t length, char **encoding) {
    g_autoptr(GRegex) pattern =
        g_regex_new("^(?:\\xef\\xbb\\xbf)?\\s*<\\?xml\\s+version\\s*=\\s*['\"]1\\.\\d['\"]"
                    "(?:\\s+encoding\\s*=\\s*['\"]([\\w.-]+)['\"])?"
                    "(?:\\s+standalone\\s*=\\s*['\"](?:yes|no)['\"])?\\s*\\?>",
                    G_REGEX_RAW, 0, NULL);
    g_autoptr(GMatchInfo) match = NULL;
    int end = 0;
    if (!g_regex_match_full(pattern, bytes, (gssize)length, 0, 0, &match, NULL))
        return 0;
    g_match_info_fetch_pos(match, 0, NULL, &end);
    if (encoding)
        *encoding = g_match_info_fetch(match, 1);
    return end;
}

/* Editors change the encoding and leave the declaration, so the bytes overrule it. */
static char *choose_encoding(const char *bytes, size_t length) {
    const char *marked = marked_encoding(bytes, length);
    if (marked)
        return g_strdup(marked);
    g_autofree char *declared = NULL;
    find_declaration(bytes, length, &declared);
    bool is_legacy = declared && *declared && g_ascii_strncasecmp(declared, "UTF", 3) != 0;
    return g_strdup(is_legacy ? declared : "UTF-8");
}

/* UTF-8 with the same lines. The declaration is blanked, for it no longer holds. */
static char *decode(const char *bytes, size_t length, GError **error) {
    g_autofree char *encoding = choose_encoding(bytes, length);
    size_t taken = 0, size = 0;
    g_autofree char *text =
        g_convert(bytes, (gssize)length, "UTF-8", encoding, &taken, &size, NULL);
    const char *end = NULL;
    if (text && taken == length && g_utf8_validate_len(text, size, &end)) {
        for (size_t i = find_declaration(text, size, NULL); i-- > 0;)
            text[i] = text[i] == '\n' ? '\n' : ' ';
        return g_steal_pointer(&text);
    }
    fail(error, TAUMAX_ERROR_REFUSED,
         _("This cannot be read as %s text. Save the file as UTF-8, or declare its encoding."),
         excerpt(encoding).text);
    xml_blame(end ? line_at(text, end) : line_at(bytes, bytes + taken), error);
    return NULL;
}

static bool check_text(const char *text, GError **error) {
    if (!text[strspn(text, " \t\r\n")])
        return xml_refuse(1, error, _("The file is empty."));
    int attributes = 0;
    for (const char *c = text; *c; c++) {
        if (*c == '<')
            attributes = 0;
        else if (*c == '=' && strspn(c + 1 + strspn(c + 1, " \t\r\n"), "'\"") > 0 &&
                 ++attributes > MOST_ATTRIBUTES)
            return xml_refuse(line_at(text, c), error, _("A tag has too many attributes."));
    }
    return true;
}

/* The first error is the cause; the rest follow from it. */
static void on_problem(void *context, Problem problem) {
    GError **error = ((xmlParserCtxt *)context)->_private;
    if (*error || problem->level < XML_ERR_ERROR)
        return;
    g_autofree char *cause = g_utf8_make_valid(problem->message ? problem->message : "", -1);
    cause[strcspn(cause, "\n")] = '\0';
    fail(error, TAUMAX_ERROR_REFUSED, _("The XML is malformed or cut off: %s."), cause);
    xml_blame(problem->line, error);
}

static void on_doctype(void *context, const xmlChar *name, const xmlChar *public_id,
                       const xmlChar *system_id) {
    GError **error = ((xmlParserCtxt *)context)->_private;
    if (!*error)
        (void)xml_refuse(xmlSAX2GetLineNumber(context), error,
                         _("A DTD is not allowed. Remove the <!DOCTYPE> declaration."));
    xmlStopParser(context);
}

xmlDoc *xml_parse(const char *bytes, size_t length, GError **error) {
    g_autofree char *text = decode(length ? bytes : "", length, error);
    if (!text || !check_text(text, error))
        return NULL;

    GError *first = NULL;
    g_autoptr(xmlParserCtxt) parser = xmlNewParserCtxt();
    parser->_private = &first;
    parser->sax->serror = on_problem;
    parser->sax->internalSubset = on_doctype;
    g_autoptr(xmlDoc) document =
        xmlCtxtReadMemory(parser, text, (int)strlen(text), NULL, NULL,
                          XML_PARSE_NONET | XML_PARSE_BIG_LINES | XML_PARSE_HUGE);
    if (first)
        g_propagate_error(error, first);
    else if (!document)
        fail(error, TAUMAX_ERROR_REFUSED, _("The XML is malformed."));
    return first ? NULL : g_steal_pointer(&document);
}

const char *xml_name(const xmlNode *element) {
    return (const char *)element->name;
}

char *xml_attribute(const xmlNode *element, const char *name) {
    xmlChar *value = xmlGetNoNsProp(element, (const xmlChar *)name);
    char *copy = value ? g_strstrip(g_strdup((const char *)value)) : NULL;
    xmlFree(value);
    return copy;
}

char *xml_text(const xmlNode *element) {
    GString *pieces = g_string_new(NULL);
    for (const xmlNode *node = element->children; node; node = node->next)
        if (node->type == XML_TEXT_NODE || node->type == XML_CDATA_SECTION_NODE)
            g_string_append(pieces, node->content ? (const char *)node->content : "");
    char *text = g_string_free(pieces, false);
    return xmlNodeGetSpacePreserve(element) == 1 ? text : g_strstrip(text);
}

static void append_character(GString *xml, gunichar character) {
    static const char *const escapes[] = {
        ['\r'] = "&#13;", ['"'] = "&quot;", ['&'] = "&amp;", ['<'] = "&lt;", ['>'] = "&gt;"};
    if (character < G_N_ELEMENTS(escapes) && escapes[character])
        g_string_append(xml, escapes[character]);
    else
        g_string_append_unichar(xml, xmlIsCharQ(character) ? character : 0xFFFD);
}

void xml_append_text(GString *xml, int depth, const char *name, const char *text) {
    g_autoptr(GString) escaped = g_string_new(NULL);
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    for (const char *c = valid; *c; c = g_utf8_next_char(c))
        append_character(escaped, g_utf8_get_char(c));
    static const char space[] = " \t\r\n";
    bool padded = *valid && (strchr(space, *valid) || strchr(space, valid[strlen(valid) - 1]));
    g_string_append_printf(xml, "%*s<%s%s>%s</%s>\n", 2 * depth, "", name,
                           padded ? " xml:space=\"preserve\"" : "", escaped->str, name);
}
