// The light of the LEDs under a pixel of any size, in four fetches.
//
// The pyramid is like a chain of mipmaps whose axes shrink separately, as a wall at a grazing
// angle needs. Along each axis, its first half has a texel for each LED, the next quarter one for
// every two, and so on to 32. Its sides are multiples of 64.
//
// Needs: vec3 ledLight(vec2 uv), which reads the pyramid bilinearly, and led-field.glsl.

// Where the level with so many LEDs to a texel begins, in texels.
vec2 pyramidStart(vec2 perTexel, vec2 pyramidSize)
{
    return pyramidSize - pyramidSize / perTexel;
}

// The LEDs to a texel at a place in the pyramid.
vec2 pyramidLevel(vec2 uv)
{
    return floor(exp2(min(floor(-log2(1.0 - uv)), 5.0)) + 0.5);
}

// Along one axis, a kernel up to three texels wide covers four of them, which make two bilinear
// taps. Returns the places of those, and then their weights.
vec4 pyramidTaps(float place, float width, float bell)
{
    float first = floor(place - 0.5 * width);
    float from = first - place;
    vec2 left = vec2(ledShare(from, from + 1.0, width, bell), ledShare(from + 2.0, from + 3.0, width, bell));
    vec2 right = vec2(ledShare(from + 1.0, from + 2.0, width, bell), ledShare(from + 3.0, from + 4.0, width, bell));
    return vec4(first + vec2(0.5, 2.5) + right / max(left + right, 1.0e-9), left + right);
}

// What ledField() gives: exactly, up to a width of three LEDs, and closely beyond.
vec3 pyramidField(vec2 place, vec2 width, float bell, vec2 count, vec2 pyramidSize)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 perTexel = floor(exp2(max(ceil(log2(width / 3.001)), 0.0)) + 0.5);
    vec2 start = pyramidStart(perTexel, pyramidSize);
    vec2 last = ceil(count / perTexel) - 0.5;

    vec4 x = pyramidTaps(place.x / perTexel.x, width.x / perTexel.x, bell);
    vec4 y = pyramidTaps(place.y / perTexel.y, width.y / perTexel.y, bell);
    vec2 u = (start.x + clamp(x.xy, 0.5, last.x)) / pyramidSize.x;
    vec2 v = (start.y + clamp(y.xy, 0.5, last.y)) / pyramidSize.y;
    return y.z * (x.z * ledLight(vec2(u.x, v.x)) + x.w * ledLight(vec2(u.y, v.x))) +
           y.w * (x.z * ledLight(vec2(u.x, v.y)) + x.w * ledLight(vec2(u.y, v.y)));
}
