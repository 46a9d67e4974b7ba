/* What is accepted is within the limits, and reads back exactly from a file's spelling. */
#include "base/number.h"
#include "fuzz.h"
#include "loop/params.h"

/* The first byte chooses the parameter, and whether a bare number is in its display unit. */
int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (size == 0)
        return 0;
    const Param *param = &param_table[data[0] / 2 % param_count];
    g_autofree char *text = g_strndup((const char *)data + 1, size - 1);
    Params defaults = params_default(), params = defaults, again = defaults;
    g_autoptr(GError) error = NULL;
    if (!param_parse(param, &params, text, data[0] % 2 ? param->display_unit : NULL, &error)) {
        assert_explained(error);
        g_assert_true(params_equal(&params, &defaults));
    } else if (!param->choices) {
        g_autofree char *exact = g_strjoin(" ", number_exact(param_get(param, &params)).text,
                                           units_si_name(param->quantity), NULL);
        g_assert_true(param_parse(param, &again, exact, NULL, NULL));
        g_assert_true(params_equal(&params, &again));
    }
    return 0;
}
