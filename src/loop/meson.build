loop_deps = [delay]
loop_lib = static_library('loop',
  files(
    'analysis.c',
    'crossovers.c',
    'delays.c',
    'edit.c',
    'loop.c',
    'margins.c',
    'param-table.c',
    'params.c',
    'plant.c',
    'propagator.c',
    'sampled-stability.c',
    'unit-algebra.c',
    'units.c',
    'verdict.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: loop_deps,
)
loop = declare_dependency(link_with: loop_lib, include_directories: src_dir, dependencies: loop_deps)
