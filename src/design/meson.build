design_deps = [loop]
design_lib = static_library('design',
  files(
    'examples.c',
    'firmware.c',
    'lag-match.c',
    'presets.c',
    'rating.c',
    'rules.c',
    'sweep.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: design_deps,
)
design = declare_dependency(link_with: design_lib, include_directories: src_dir, dependencies: design_deps)
