i18n.gettext('taumax', preset: 'glib')
