delay_deps = [base]
delay_lib = static_library('delay',
  files(
    'bracket.c',
    'crossing.c',
    'poly.c',
    'real-roots.c',
    'root-path.c',
    'spectrum.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: delay_deps,
)
delay = declare_dependency(link_with: delay_lib, include_directories: src_dir, dependencies: delay_deps)
