#include "io/log/words.h"

/* Patterns over folded text: those that must be whole words, and those that may be part of one. */
static const struct {
    const char *whole, *part;
} vocabulary[] = {
    /* in the order of Words */
    {"t|ts|time|times|temps|tid|aika|cas|czas|ido|timp|tijd|zaman|sure|waktu|tick|ticks|uptime|"
     "^(ms|us|s|sec|secs|msec|usec)$|clock",
     "timestamp|timems|timeus|elapsed|millis|micros|second|sekund|segund|zeit|tiempo|tempo\\b|"
     "horodat|время|\\bчас\\b|χρονο|时间|時間|時刻|시간"},
    {"vel|spd|w|ω|omega|rpm|erpm|krpm|rps|upm|rad s|(1|u|tr|rev|obr|об|giri|ot) min|min 1|hiz|"
     "devir|regime|giri|tacho|tach",
     "speed|veloci|drehzahl|geschwindigkeit|vitesse|rotacao|snelheid|toerental|hastighet|varvtal|"
     "nopeus|predkosc|obroty|rychlost|otacky|sebesseg|fordulat|viteza|turatie|kecepatan|скорост|"
     "оборот|частота вращ|швидк|ταχυτ|速度|转速|轉速|回転|속도|회전"},
    {"y|n|pv|ist|istwert|actual|meas|feedback|counts|pulses|encoder",
     "measure|mesure|medid|misura|gemessen|salida|saida|sortie|ausgang|uscita|выход"},
    {"sp|r|ref|set|goal|cible", "setpoint|target|referen|desired|demand|soll|consign|objetivo|"
                                "riferiment|zadan|задан|уставк|目标|目標|设定|設定|목표"},
    {"pwm|pwma|pwmb|esc|mli|шим|ccr|ccr1|ciclo",
     "duty|throttle|tastgrad|tastverh|rapport cycl|wypelnien|strida|скважн|заполнен|占空比|"
     "佔空比|テューティ|듀티"},
    {"u|cmd|drive|control|effort|output|signal|giris|vstup",
     "input|command|eingang|stell|entrada|entree|ingress|ingang|wejsc|sterowan|вход|вхід|输入|"
     "入力|입력"},
    {"v|vq|uq|gerilim|voltaj", "volt|spannung|tension|tensao|spanning|napiec|napeti|feszults|"
                               "jannite|напряж|напруг|τασ|电压|電壓|電圧|전압"},
    {"i|iq|amp|amps|prad|proud|akim|ток",
     "current|ampere|strom|courant|corrient|corrent|stroom|струм|电流|電流|전류"},
    {"vin|vdc|vcc|bus|vbus|bat|vbat|vbatt|akku", "supply|batter|bateria|versorgung|aliment|питан"},
    {"elec|el|erpm|(omega|ω|w) e", "electri|elektri|elettri"},
    {"err|dt|delta|max|min(?! 1)$|limit|temp|power|pos",
     "error|fehler|erreur|abweich|accel|efficien|temperat|position|torque|period"},
};

static bool starts_word(gunichar before, gunichar letter) {
    return g_unichar_islower(before) && g_unichar_isupper(letter);
}

char *words_folded(const char *text) {
    g_autofree char *valid = g_utf8_make_valid(text, -1);
    g_autofree char *apart = g_utf8_normalize(valid, -1, G_NORMALIZE_NFKD);
    g_autoptr(GString) folded = g_string_new(NULL);
    gunichar before = ' ';
    for (const char *c = apart; *c; c = g_utf8_next_char(c)) {
        gunichar letter = g_utf8_get_char(c);
        if (g_unichar_ismark(letter))
            continue;
        if (!g_unichar_isalnum(letter) && letter != '%') {
            before = ' ';
            continue;
        }
        /* "timeMs" is two words, but "mV" and "eRPM" are one. */
        bool prefix = folded->len == 1 || (folded->len > 1 && folded->str[folded->len - 2] == ' ');
        if (folded->len &&
            (before == ' ' || letter == '%' || (!prefix && starts_word(before, letter))))
            g_string_append_c(folded, ' ');
        g_string_append_unichar(folded, g_unichar_tolower(letter));
        before = letter;
    }
    static const char *const plain[][2] = {{"μ", "u"}, {"ı", "i"}, {"ł", "l"}, {"ß", "ss"}};
    for (size_t i = 0; i < G_N_ELEMENTS(plain); i++)
        g_string_replace(folded, plain[i][0], plain[i][1], 0);
    return g_utf8_normalize(folded->str, -1, G_NORMALIZE_NFC);
}

static void *compile(void *unused) {
    GRegex **patterns = g_new(GRegex *, G_N_ELEMENTS(vocabulary));
    for (size_t i = 0; i < G_N_ELEMENTS(vocabulary); i++) {
        g_autofree char *pattern =
            g_strdup_printf("\\b(%s)\\b|%s", vocabulary[i].whole, vocabulary[i].part);
        patterns[i] = g_regex_new(pattern, 0, 0, NULL);
    }
    return patterns;
}

Words words_in(const char *name) {
    static GOnce once = G_ONCE_INIT;
    GRegex **patterns = g_once(&once, compile, NULL);
    g_autofree char *folded = words_folded(name);
    unsigned words = 0;
    for (size_t i = 0; i < G_N_ELEMENTS(vocabulary); i++)
        words |= g_regex_match(patterns[i], folded, 0, NULL) ? 1U << i : 0;
    return (Words)words;
}
