base_deps = [gio, gsl, libm]
base_lib = static_library('base',
  files(
    'base.c',
    'excerpt.c',
    'nearest.c',
    'number.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: base_deps,
)
base = declare_dependency(link_with: base_lib, include_directories: src_dir, dependencies: base_deps)
