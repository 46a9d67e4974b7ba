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
  foreach name : [
    'drag',
  ]
    executable('bench-' + name, 'bench-@0@.c'.format(name), dependencies: [bench, driver],
      build_by_default: false)
  endforeach
endif
