i18n.gettext('taumax', preset: 'glib', args: ['--add-location=file'])
meson.add_devenv({'TAUMAX_LOCALE_DIR': meson.current_build_dir()})
