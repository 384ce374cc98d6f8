// Billboard, 1 of 2: each LED's colour, on a target of gridSize.
// Define STEPS for part III, and both STEPS and WEAR for part IV.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

vec4 scene(vec2 uv); // bilinear and opaque
#ifdef WEAR
vec4 noiseMap(vec2 uv); // nearest
#endif

#include "../lib/cell-mean.glsl"
#include "../lib/stepping.glsl"
#include "../lib/wear.glsl"
#include "../lib/overrange.glsl"
#include "../lib/led-grid.glsl"

uniform vec2 sourceSize, gridSize;
uniform float pixelSize, columns;
#ifdef STEPS
uniform float luminanceSteps, luminanceBoost;
#endif
#ifdef WEAR
uniform float tolerance, colorBoost, burntOutPercent;
#endif

// The colour is not clamped until it is masked. An alpha of 0 marks an LED that has burnt out.
vec4 shade(vec2 uv)
{
    // If the target has fewer texels than there are LEDs, each takes the LED at its centre.
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, 0.0));
    vec2 cell = floor((floor(uv * gridSize) + 0.5) * max(cells / gridSize, 1.0));
    vec2 cellSize = 1.0 / cells;

    vec3 color = cellMean(cell, cellSize);
#ifdef STEPS
    color = stepLuminance(color, luminanceSteps, luminanceBoost);
#endif
#ifdef WEAR
    if (isBurntOut(noiseMap(cellSample(cell, cellSize, 1.0, 1.0) + TIE_BREAK).rgb, burntOutPercent))
        return vec4(max(burntOutColor(tolerance, luminanceBoost), 0.0), 0.0);
    color = boostColor(color, colorBoost);
#endif
    return packOverrange(color);
}
