#include "app/code-preview.h"

/* Line by line: a view whose whole text is replaced scrolls back to the top. */
static void replace_lines(GtkTextBuffer *buffer, const char *text) {
    GtkTextIter start, end;
    gtk_text_buffer_get_start_iter(buffer, &start);
    for (const char *line = text; *line; start = end) {
        const char *newline = strchr(line, '\n');
        g_autofree char *wanted = newline ? g_strndup(line, newline + 1 - line) : g_strdup(line);
        line += strlen(wanted);
        end = start;
        gtk_text_iter_forward_line(&end);
        g_autofree char *shown = gtk_text_iter_get_text(&start, &end);
        if (g_str_equal(shown, wanted))
            continue;
        gtk_text_buffer_delete(buffer, &start, &end);
        gtk_text_buffer_insert(buffer, &end, wanted, -1);
    }
    gtk_text_buffer_get_end_iter(buffer, &end);
    gtk_text_buffer_delete(buffer, &start, &end);
}

static void dim_comments(GtkTextBuffer *buffer) {
    GtkTextIter start, end, rest;
    gtk_text_buffer_get_bounds(buffer, &rest, &end);
    gtk_text_buffer_remove_all_tags(buffer, &rest, &end);
    while (gtk_text_iter_forward_search(&rest, "/*", 0, &start, &end, NULL) &&
           gtk_text_iter_forward_search(&end, "*/", 0, NULL, &rest, NULL))
        gtk_text_buffer_apply_tag_by_name(buffer, "comment", &start, &rest);
}

void code_preview_show(GtkTextView *view, const char *code) {
    GtkTextBuffer *buffer = gtk_text_view_get_buffer(view);
    if (!gtk_text_tag_table_lookup(gtk_text_buffer_get_tag_table(buffer), "comment")) {
        gtk_text_buffer_set_enable_undo(buffer, false);
        gtk_text_buffer_create_tag(buffer, "comment", "foreground",
                                   widget_is_dark(GTK_WIDGET(view)) ? "#a3b1bf" : "#566575", NULL);
    }
    replace_lines(buffer, code);
    dim_comments(buffer);
}
