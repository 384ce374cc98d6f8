// led, 2 of 6: the light of each LED, on a target of gridSize. led-light.glsl of lib/ reads it.
// Define the shape as led-mask.glsl says.

vec4 scene(vec2 uv);       // nearest
vec4 coverageMap(vec2 uv); // led-coverage.glsl

uniform vec2 sourceSize, sceneSize, gridSize;
uniform float pixelSize, columns, rows, pixelRadius;
uniform float luminanceSteps, luminanceBoost, monochrome, compensation, swell;
uniform float dead, stuck, channelOut, seed, moduleSize, seam, moduleVariation;
uniform vec3 ledColor, gapColor, unlitColor;

#include "../lib/srgb.glsl"

vec3 lightAt(vec2 uv)
{
    vec4 color = scene(uv);
    return toLight(color.rgb * color.a);
}

#include "../lib/led-area.glsl"
#include "../lib/led-grid.glsl"
#include "../lib/led-drive.glsl"
#include "../lib/led-close-up.glsl"
#include "../lib/led-faults.glsl"
#include "../lib/led-modules.glsl"
#include "../lib/led-surface.glsl"

// The LED at a place in cells: the picture's mean there, stepped, tinted, made up for the gaps, and
// then dimmed by any fault.
vec3 ledLight(vec2 place)
{
    vec2 cell = floor(place);
    vec3 light = meanLight(cell, ledCells(sourceSize, pixelSize, vec2(columns, rows)), sceneSize);

    vec3 hue = toLight(ledColor);
    light = tintLed(stepLed(light, luminanceSteps, luminanceBoost), hue, monochrome);

    vec4 root = coverageMap(vec2(0.5));
    vec3 coverage = root.rgb * root.rgb;
    vec3 ambient = ledSurface(toLight(unlitColor), ledBody(coverage, place, vec2(1.0), pixelRadius), toLight(gapColor));
    float ceiling = ledCeiling(coverage * root.a, pixelRadius, swell);
    light = driveLed(light, coverage * root.a, ambient, compensation, swell, ceiling);
    vec3 full = hue * driveLed(vec3(1.0), coverage * root.a, ambient, compensation, swell, ceiling);

    light = applyFaults(light, full, ledTicket(cell, seed), dead, stuck, channelOut);
    return light * ledModuleGain(cell + 0.5, 1.0, moduleSize, seam, moduleVariation, seed);
}

#include "../lib/led-field.glsl"

// A texel is one LED. Only where the host has no target that large is it the mean of several.
vec4 shade(vec2 uv)
{
    vec2 cells = ledCells(sourceSize, pixelSize, vec2(columns, rows));
    vec2 leds = ledsPerTexel(cells, gridSize);
    vec2 place = (floor(uv * gridSize) + 0.5) * leds;
    vec3 light = ledField(place, leds, 0.0, ledCount(cells), vec2(1.0));
    float scale = 1.0 / max(ledPeak(light), 1.0);
    return vec4(sqrt(light * scale), scale);
}
