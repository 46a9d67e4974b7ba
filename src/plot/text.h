/* Text, set by Pango. It measures the same on every surface. */
#pragma once

#include "plot/theme.h"

typedef enum { TEXT_SMALL, TEXT_NORMAL, TEXT_STRONG, TEXT_TITLE, TEXT_STYLE_COUNT } TextStyle;

typedef struct {
    const char *markup; /* shown as it is where it does not parse */
    TextStyle style;
    double max_width; /* 0 for no limit */
    int max_lines;    /* it wraps to this many, 1 if left out, and then ends in an ellipsis */
} Text;

/* The width as x and the height as y. */
Point text_size(Text text, const Theme *theme);

/* `anchor` is the place in the text that lies on `at`: (0, 0) top left, (1, 1) bottom right. */
void text_draw(Text text, const Theme *theme, Colour colour, Point at, Point anchor, cairo_t *cr);

/* Markup that shows any bytes as they are. */
char *text_escape(const char *plain);
