/* The log that a project keeps, as the element <log>. */
#pragma once

#include "io/project.h"
#include "io/xml.h"

bool project_log_has_element(const char *name);
bool project_log_read(xmlNode *element, KeptLog *log, GError **error);
void project_log_write(GString *xml, const KeptLog *log);
