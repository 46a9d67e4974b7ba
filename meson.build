project('taumax', 'c',
  version: '1.0.0',
  license: 'GPL-3.0-or-later',
  meson_version: '>= 0.61',
  default_options: ['c_std=c11', 'warning_level=2', 'buildtype=debugoptimized'],
)

app_id = 'app.taumax.Taumax'
cc = meson.get_compiler('c')
gnome = import('gnome')
i18n = import('i18n')

libm = cc.find_library('m', required: false)
gio = dependency('gio-2.0', version: '>= 2.72')
gsl = dependency('gsl')
json_glib = dependency('json-glib-1.0')
libxml = dependency('libxml-2.0')
pangocairo = dependency('pangocairo', version: '>= 1.50')
plplot = dependency('plplot')
gtk = dependency('gtk4', version: '>= 4.8', required: get_option('window'))

add_project_arguments(
  '-D_GNU_SOURCE',
  '-DAPP_ID="@0@"'.format(app_id),
  '-DAPP_VERSION="@0@"'.format(meson.project_version()),
  '-DGETTEXT_PACKAGE="taumax"',
  '-DLOCALE_DIR="@0@"'.format(get_option('prefix') / get_option('localedir')),
  '-DGLIB_VERSION_MIN_REQUIRED=GLIB_VERSION_2_72',
  '-DGLIB_VERSION_MAX_ALLOWED=GLIB_VERSION_2_72',
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-Wno-unused-parameter',
  '-fno-math-errno',
  language: 'c',
)

strict_warnings = cc.get_supported_arguments(
  '-Wshadow', '-Wconversion', '-Wno-sign-conversion', '-Wformat=2', '-Wvla', '-Wundef',
  '-Wmissing-prototypes', '-Wstrict-prototypes', '-Wwrite-strings', '-Wpointer-arith',
)

subdir('data')
subdir('po')
subdir('ui')
subdir('src')
subdir('tests')
subdir('bench')
