// Billboard, 2 of 2: the LEDs, on a target of any size.
// Define DOTS from part II on, and also WEAR for part IV.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

#include "../lib/dot.glsl"
#include "../lib/overrange.glsl"
#include "../lib/led-grid.glsl"

vec4 ledColors(vec2 uv); // nearest: billboard-colors.glsl

uniform vec2 sourceSize, gridSize;
uniform float pixelSize, columns;
#ifdef DOTS
uniform float pixelRadius, tolerance;
#endif

varying vec2 inGrid;
varying vec2 place; // in cells
varying vec2 rim;

void setup(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, 0.0));
    // A pixel whose centre lies on an edge goes to the later cell, whatever the rounding.
    inGrid = (uv + 1.0e-6) * min(cells, gridSize) / gridSize;
#ifdef DOTS
    place = uv * cells;
    rim = dotRim(pixelRadius, tolerance);
#endif
}

vec4 shade(vec2 uv)
{
    vec4 led = ledColors(inGrid);
    vec3 color = unpackOverrange(led);
#ifdef DOTS
    float lit = roundDotLit(place, rim);
#ifdef WEAR
    lit = led.a < 0.002 ? 1.0 : lit;
#endif
    color = 0.1 + lit * (color - 0.1);
#endif
    return vec4(clamp(color, 0.0, 1.0), 1.0);
}
