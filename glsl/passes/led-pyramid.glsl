// led in perspective, after led-colors.glsl: the pyramid that led-pyramid.glsl of lib/ describes,
// on a target of pyramidSize. It holds linear light over LED_MOST_LIGHT, so it needs more than 8 bits.

vec4 ledColors(vec2 uv); // nearest: led-colors.glsl

#include "../lib/led-light.glsl"
#include "../lib/led-field.glsl"
#include "../lib/led-pyramid.glsl"
#include "../lib/led-swell.glsl"

uniform vec2 gridSize, pyramidSize;

vec4 shade(vec2 uv)
{
    vec2 perTexel = pyramidLevel(uv);
    vec2 place = (floor(uv * pyramidSize) + 0.5 - pyramidStart(perTexel, pyramidSize)) * perTexel;
    return vec4(ledField(place, perTexel, 0.0, gridSize, 1.0 / gridSize) / LED_MOST_LIGHT, 1.0);
}
