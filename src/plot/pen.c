#include "plot/pen.h"

#include <plplot.h>

#define DEVICE "extcairo"

enum { MAX_DEVICES = 128, MAX_RUN = 256, MIN_PAGE_POWER = 8, MAX_PAGE_POWER = 15 };

/* PLplot ends the process when it is asked for a device that it lacks. */
static bool has_device(void) {
    const char *menus[MAX_DEVICES], *names[MAX_DEVICES];
    const char **menu_list = menus, **name_list = names;
    int count = MAX_DEVICES;
    plgDevs(&menu_list, &name_list, &count);
    for (int i = 0; i < count; i++)
        if (g_strcmp0(names[i], DEVICE) == 0)
            return true;
    return false;
}

bool render_check(GError **error) {
    static bool found;
    found = found || has_device();
    return found || refuse(error, _("Figures need the cairo driver of PLplot, which is not "
                                    "installed. On Debian and Ubuntu it is plplot-driver-cairo."));
}

/* A new stream reads its palettes from files, so each is kept. Its page is a square with a power of
 * two for its side: few are needed, and PLplot's 15 bits still divide a pixel finely. */
static PLINT use_stream(double least_side) {
    static PLINT streams[MAX_PAGE_POWER + 1]; /* plmkstrm() never gives 0 */
    int power = (int)CLAMP(ceil(log2(least_side)), MIN_PAGE_POWER, MAX_PAGE_POWER);
    PLINT side = 1 << power;
    if (streams[power]) {
        plsstrm(streams[power]);
        return side;
    }
    plmkstrm(&streams[power]);
    plsdev(DEVICE);
    plspage(0, 0, side, side, 0, 0);
    plinit();
    return side;
}

void pen_begin(cairo_t *cr, double width, double height) {
    PLINT side = use_stream(fmax(width, height));
    cairo_save(cr); /* PLplot flips the context and leaves it so */
    pl_cmd(PLESC_DEVINIT, cr);
    pladv(0);
    plvpor(0, 1, 0, 1);
    plwind(0, side, side, 0);
}

void pen_end(cairo_t *cr) {
    cairo_restore(cr);
}

static PLINT to_byte(double level) {
    return (PLINT)lround(255 * level);
}

void pen_style(LineStyle style, cairo_t *cr) {
    Colour colour = style.colour;
    line_style_use(style, cr); /* for the dashes: PLplot would stroke each of its own singly */
    plscol0a(1, to_byte(colour.red), to_byte(colour.green), to_byte(colour.blue), colour.alpha);
    plcol0(1);
    plwidth(style.width);
}

void pen_line(Point from, Point to) {
    pljoin(from.x, from.y, to.x, to.y);
}

void pen_path(const GArray *pixels) {
    PLFLT x[MAX_RUN], y[MAX_RUN];
    PLINT count = 0;
    for (size_t i = 0; i <= pixels->len; i++) {
        Point point = i < pixels->len ? g_array_index(pixels, Point, i) : (Point){NAN, NAN};
        bool broken = !point_is_finite(point);
        if (!broken) {
            x[count] = point.x;
            y[count++] = point.y;
        }
        if (!broken && count < MAX_RUN)
            continue;
        if (count > 1)
            plline(count, x, y);
        x[0] = point.x;
        y[0] = point.y;
        count = broken ? 0 : 1;
    }
}
