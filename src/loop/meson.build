loop_deps = [delay]
loop_lib = static_library('loop',
  files(
    'params.c',
    'param-table.c',
    'unit-algebra.c',
    'units.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: loop_deps,
)
loop = declare_dependency(link_with: loop_lib, include_directories: src_dir, dependencies: loop_deps)
