design_deps = [loop]
design_lib = static_library('design',
  files(
    'examples.c',
    'firmware.c',
    'goal-region.c',
    'goal.c',
    'keep-out.c',
    'lag-match.c',
    'presets.c',
    'rating.c',
    'rules.c',
    'scorecard.c',
    'sweep.c',
    'tolerance.c',
    'tune-report.c',
    'tune.c',
    'worst-case.c',
  ),
  c_args: strict_warnings,
  include_directories: src_dir,
  dependencies: design_deps,
)
design = declare_dependency(link_with: design_lib, include_directories: src_dir, dependencies: design_deps)
