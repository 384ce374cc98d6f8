// The shapes of an LED. Each gives the share of full light, per channel, at a place in the cell.

#ifndef LEDWALL_LED_SHAPE
#define LEDWALL_LED_SHAPE

#ifndef LEDWALL_DOT
#include "dot.glsl"
#endif

// The billboard's soft dot, which fades in stored values, as linear light.
float ledProfile(float distanceSqrd, vec2 rim)
{
    float lit = dotLit(distanceSqrd, rim);
    return lit * lit;
}

vec3 roundLed(vec2 inCell, vec2 rim)
{
    vec2 p = inCell - 0.5;
    return vec3(ledProfile(dot(p, p), rim));
}

vec3 squareLed(vec2 inCell, vec2 rim)
{
    vec2 p = (inCell - 0.5) * (inCell - 0.5);
    return vec3(ledProfile(max(p.x, p.y), rim));
}

// A superellipse: x^4 + y^4 = r^4.
vec3 roundedLed(vec2 inCell, vec2 rim)
{
    vec2 p = (inCell - 0.5) * (inCell - 0.5);
    return vec3(ledProfile(length(p), rim));
}

// Three upright bars side by side: red, green, blue. Their flanks are kept steep and their gaps
// narrow, since each has only a third of the cell to make its light in.
vec3 rgbLed(vec2 inCell, vec2 rim)
{
    vec3 bar = vec3(equal(vec3(floor(3.0 * inCell.x)), vec3(0.0, 1.0, 2.0)));
    vec2 p = vec2(fract(3.0 * inCell.x), inCell.y) - 0.5;
    return bar * dotLit(max(p.x * p.x, p.y * p.y), rim);
}

// The round window of a surface-mounted LED. led-close-up.glsl adds its package and its dies.
vec3 smdLed(vec2 inCell, vec2 rim)
{
    return roundLed(0.5 + (inCell - 0.5) / 0.85, rim);
}

#endif
