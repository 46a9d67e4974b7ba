# One static library a layer. Each links only those above it.
src_dir = include_directories('.')

subdir('base')
subdir('delay')
subdir('loop')
subdir('design')
subdir('io')
subdir('plot')
subdir('cli')
if gtk.found()
  subdir('app')
endif
