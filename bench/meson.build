bench = declare_dependency(
  link_with: static_library('bench', 'bench.c', dependencies: loop),
  dependencies: plot,
)

foreach name : [
  'drive',
  'log',
  'map',
  'solver',
  'tune',
]
  executable('bench-' + name, 'bench-@0@.c'.format(name), dependencies: bench,
    build_by_default: false)
endforeach

if gtk.found()
  scene = static_library('scene', 'scene.c', dependencies: [bench, driver], build_by_default: false)
  foreach name : [
    'drag',
    'memory',
  ]
    executable('bench-' + name, 'bench-@0@.c'.format(name), dependencies: [bench, driver],
      link_with: scene, build_by_default: false)
  endforeach

  executable('bench-start', 'bench-start.c', dependencies: bench, build_by_default: false)
  executable('empty-window', 'empty-window.c', dependencies: gtk, build_by_default: false)
  shared_module('probe', 'probe.c', dependencies: gtk, build_by_default: false)
endif
