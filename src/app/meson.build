app_deps = [plot, gtk]
app_lib = static_library('app',
  files(
    'application.c',
    'canvas.c',
    'choice-row.c',
    'delay-bar.c',
    'dialogs.c',
    'document.c',
    'export-dialog.c',
    'param-row.c',
    'plot-card.c',
    'plot-input.c',
    'plot-view.c',
    'project-notes.c',
    'sidebar.c',
    'slider.c',
    'verdict-bar.c',
    'views.c',
    'widgets.c',
    'window-actions.c',
    'window-examples.c',
    'window-files.c',
    'window.c',
    'worker.c',
  ),
  ui_resources,
  c_args: strict_warnings,
  include_directories: [src_dir, top_dir],
  dependencies: app_deps,
)
app = declare_dependency(link_with: app_lib, include_directories: src_dir, dependencies: app_deps)

taumax = executable('taumax', 'main.c', c_args: strict_warnings, dependencies: app, install: true)
