// The light of the LEDs under a pixel of any size, in a few fetches.
//
// The pyramid is like a chain of mipmaps whose axes shrink separately, as a wall at a grazing
// angle needs. Along each axis, its first half has a texel for each LED, the next quarter one for
// every two, and so on to 16. Its sides are multiples of 32.
//
// Needs: vec3 ledLight(vec2 uv), which reads the pyramid bilinearly.

#ifndef LEDWALL_LED_PYRAMID
#define LEDWALL_LED_PYRAMID

#ifndef LEDWALL_LED_FIELD
#include "led-field.glsl"
#endif

// Where the level with so many LEDs to a texel begins, in texels.
vec2 pyramidStart(vec2 perTexel, vec2 pyramidSize)
{
    return pyramidSize - pyramidSize / perTexel;
}

// The LEDs to a texel at a place in the pyramid.
vec2 pyramidLevel(vec2 uv)
{
    return floor(exp2(min(floor(-log2(1.0 - uv)), 4.0)) + 0.5);
}

// One bilinear tap stands for two texels, the first of which begins `from` past the kernel's
// centre. Returns how far into the second the tap leans, and its weight.
vec2 pyramidTap(float from, float width, float bell)
{
    vec4 upTo = ledShares((from + vec4(0.0, 1.0, 2.0, 2.0)) / width + 0.5, bell);
    float both = upTo.z - upTo.x;
    return vec2((upTo.z - upTo.y) / max(both, 1.0e-9), both);
}

// What ledField() gives: exactly, up to a width of seven LEDs, and closely beyond. Up close that
// is one tap, and it is never more than 4x4.
vec3 pyramidField(vec2 place, vec2 width, float bell, vec2 count, vec2 pyramidSize)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 perTexel = floor(exp2(max(ceil(log2(width / 7.0)), 0.0)) + 0.5);
    vec2 start = pyramidStart(perTexel, pyramidSize);
    vec2 last = ceil(count / perTexel) - 0.5;
    place /= perTexel;
    width /= perTexel;

    vec2 first = floor(place - 0.5 * width);
    vec3 sum = vec3(0.0);
    for (int j = 0; j < 4; j++) {
        float y = first.y + 2.0 * float(j);
        vec2 up = pyramidTap(y - place.y, width.y, bell);
        for (int i = 0; i < 4; i++) {
            float x = first.x + 2.0 * float(i);
            vec2 across = pyramidTap(x - place.x, width.x, bell);
            vec2 at = clamp(vec2(x + across.x, y + up.x) + 0.5, vec2(0.5), last);
            sum += across.y * up.y * ledLight((start + at) / pyramidSize);
            if (x + 2.0 >= place.x + 0.5 * width.x)
                break;
        }
        if (y + 2.0 >= place.y + 0.5 * width.y)
            break;
    }
    return sum;
}

#endif
