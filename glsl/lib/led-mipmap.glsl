// Reading LEDs straight from a mipmapped picture, as a material must.

#ifndef LEDWALL_LED_MIPMAP
#define LEDWALL_LED_MIPMAP

// Where to tap for the mean of a box, in texels. In a box under a texel wide, the tap blends only
// what the box covers.
vec2 ledTap(vec2 centre, vec2 width)
{
    vec2 corner = floor(centre + 0.5);
    return corner - 0.5 + clamp((centre - corner) * (1.0 / clamp(width, 1.0e-3, 1.0)) + 0.5, 0.0, 1.0);
}

// A tap as uv, far enough in that a picture which repeats lends nothing from its other side.
vec2 ledTapInside(vec2 tap, float level, vec2 pictureSize)
{
    vec2 margin = min(0.5 * exp2(level) / pictureSize, 0.5);
    return clamp(tap * (1.0 / pictureSize), margin, 1.0 - margin);
}

// 1 if the wall is upright and square-on, and 0 from a degree or so off. across and up are a
// pixel's sides, in pixels of the picture.
float ledSquareOn(vec2 across, vec2 up)
{
    float size = max(abs(across.x) + abs(up.y), 1.0e-12);
    float skew = abs(across.y) + abs(up.x) + abs(abs(across.x) - abs(up.y));
    return 1.0 - smoothstep(0.005, 0.02, skew / size);
}

#endif
