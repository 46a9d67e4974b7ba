io_deps = [design, json_glib]
io_lib = static_library('io',
  files(
    'columns.c',
    'export.c',
    'export/c-float.c',
    'export/comment.c',
    'export/header.c',
    'export/prefix.c',
    'file.c',
    'json.c',
    'project-read.c',
    'project-write.c',
    'project.c',
    'sheet.c',
    'steps-json.c',
    'steps-report.c',
    'xml.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: [io_deps, libxml],
)
io = declare_dependency(link_with: io_lib, include_directories: src_dir, dependencies: io_deps)
