#include "app/window-examples.h"

#include "app/method-view.h"
#include "app/views.h"
#include "design/examples.h"

/* An example replaces only what can be spared: an untouched project, or another example. */
static MainWindow *window_for_example(MainWindow *window) {
    Document *document = main_window_document(window);
    document_flush(document);
    if (!document_path(document) &&
        (document_is_example(document) || !document_is_modified(document)))
        return window;
    MainWindow *fresh = main_window_new(gtk_window_get_application(GTK_WINDOW(window)));
    gtk_window_present(GTK_WINDOW(fresh));
    return fresh;
}

static void show_example(MainWindow *window, const Example *example) {
    g_autoptr(Project) project = project_new();
    project->params = example_params(example);
    g_free(project->name);
    project->name = g_strdup(_(example->title));
    document_show_example(main_window_document(window), project);
    main_window_show_hint(window, _(example->drag), _(example->watch));
    GtkWidget *view = main_window_show_view(window, example->view ? example->view : "response");
    view_show_figure(view, example->figure ? example->figure : "step");
    if (example->a0)
        method_view_show_system(view, example->a0, example->a1);
}

static void open_example(MainWindow *window, GVariant *name) {
    for (size_t i = 0; i < example_count; i++)
        if (g_str_equal(example_table[i].name, g_variant_get_string(name, NULL)))
            show_example(window_for_example(window), &example_table[i]);
}

void window_examples_add(MainWindow *window, GMenu *menu) {
    action_add(window, "example", G_VARIANT_TYPE_STRING, G_CALLBACK(open_example));
    for (size_t i = 0; i < example_count; i++) {
        g_autofree char *command = g_strconcat("win.example::", example_table[i].name, NULL);
        g_menu_append(menu, _(example_table[i].title), command);
    }
}
