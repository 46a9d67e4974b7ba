/* XML as people save it, read with no DTD, entities or network, and written to diff well. */
#pragma once

#include "base/base.h"

#include <libxml/tree.h>

G_DEFINE_AUTOPTR_CLEANUP_FUNC(xmlDoc, xmlFreeDoc)

/* A refusal gives the line and the cause. */
xmlDoc *xml_parse(const char *bytes, size_t length, GError **error);

/* Puts the line before the message of `error`, and returns false. */
bool xml_blame(long line, GError **error);
#define xml_refuse(line, error, ...)                                                               \
    (fail(error, TAUMAX_ERROR_REFUSED, __VA_ARGS__), xml_blame(line, error), false)

const char *xml_name(const xmlNode *element);

/* NULL where the element has none. */
char *xml_attribute(const xmlNode *element, const char *name);

/* The text directly inside an element, trimmed unless it has xml:space="preserve". */
char *xml_text(const xmlNode *element);

/* Appends a line that xml_text() reads back. Characters that XML cannot hold become U+FFFD. */
void xml_append_text(GString *xml, int depth, const char *name, const char *text);
