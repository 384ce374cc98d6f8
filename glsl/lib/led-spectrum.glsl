// An LED's mask as one pixel sees it, in closed form. It is what led-filter.glsl finds by sampling.
// Define LED_SQUARE, LED_ROUNDED or LED_SMD. With none, LEDs are round.
//
// `squared` is 1 for the mask of `led`, which is dotLit() squared, and 0 for dotLit() itself.

#ifndef LEDWALL_LED_SPECTRUM
#define LEDWALL_LED_SPECTRUM

// What the shape gives to dotLit(), at four places in cells.
vec4 ledDistancesSqrd(vec4 x, vec4 y)
{
    vec4 u = fract(x) - 0.5, v = fract(y) - 0.5;
#if defined(LED_SQUARE)
    return max(u * u, v * v);
#elif defined(LED_ROUNDED)
    return sqrt(u * u * u * u + v * v * v * v);
#elif defined(LED_SMD)
    return (u * u + v * v) / (0.85 * 0.85);
#else
    return u * u + v * v;
#endif
}

// The integral of smoothstep(0, 1, t), or of its square, as far as t = 1.
vec4 ledRimIntegral(vec4 t, float squared)
{
    t = clamp(t, 0.0, 1.0);
    return t * t * t * mix(1.0 - 0.5 * t, t * t * (1.8 + t * (t * (4.0 / 7.0) - 2.0)), squared);
}

// The mask's means over four small patches, whose sides are `across` and `up`. A patch spans a
// stretch of the rim's slope. Its 2x2 Gauss points tell how long that is, and where it lies.
vec4 ledPatches(vec4 x, vec4 y, vec2 across, vec2 up, vec2 rim, float squared)
{
    vec2 p = (across + up) / sqrt(12.0), q = (across - up) / sqrt(12.0);
    vec4 a = ledDistancesSqrd(x + p.x, y + p.y), b = ledDistancesSqrd(x - p.x, y - p.y);
    vec4 c = ledDistancesSqrd(x + q.x, y + q.y), d = ledDistancesSqrd(x - q.x, y - q.y);
    vec4 middle = 0.25 * (a + b + c + d), rise = a - b, run = c - d;
#ifndef LED_SQUARE
#ifndef LED_ROUNDED
#ifndef LED_SMD
    // For a round dot that is dark at its cell's border, the same takes far less work.
    if (0.25 * rim.x + rim.y < 0.2) {
        vec4 u = fract(x) - 0.5, v = fract(y) - 0.5;
        middle = u * u + v * v + 0.5 * (dot(p, p) + dot(q, q));
        rise = 4.0 * (u * p.x + v * p.y);
        run = 4.0 * (u * q.x + v * q.y);
    }
#endif
#endif
#endif
    vec4 span = max(-rim.x * sqrt(1.5 * (rise * rise + run * run)), 0.01), top = middle * rim.x + rim.y + 0.5 * span;
    return (ledRimIntegral(top, squared) - ledRimIntegral(top - span, squared)) / span + clamp((top - 1.0) / span, 0.0, 1.0);
}

// The mask as a sum of waves: its mean, and its shares of cos x, of cos x cos y and of cos 2x. The
// dot is symmetric, so 4x4 patches on a quarter of it tell those. Baked settings make this a constant.
vec4 ledSpectrum(vec2 rim, float squared)
{
    float size = min(2.0 * sqrt(-rim.y / rim.x), 1.0);
    vec2 side = vec2(0.125, 0.0), zoomed = vec2(rim.x * size * size, rim.y);
    vec4 at = vec4(1.0, 3.0, 5.0, 7.0) / 16.0, x = 0.5 + at, even = vec4(0.25 * size);
    mat4 lit = mat4(ledPatches(x, x.xxxx, side, side.yx, zoomed, squared), ledPatches(x, x.yyyy, side, side.yx, zoomed, squared),
                    ledPatches(x, x.zzzz, side, side.yx, zoomed, squared), ledPatches(x, x.wwww, side, side.yx, zoomed, squared));
    vec4 first = even * cos(radians(360.0) * size * at), second = even * cos(radians(720.0) * size * at), rows = lit * even;
    return vec4(dot(rows, even), dot(rows, first), dot(lit * first, first), dot(rows, second));
}

// What the mean over a pixel leaves of a wave of so many cycles a pixel: sinc, up to its first zero.
vec4 ledSinc(vec4 cycles)
{
    vec4 s = min(cycles * cycles, 1.0);
    return (1.0 - s) * (1.0 - 0.6 * s);
}

// The cosine of so many turns, to within 0.0002. A software renderer's cos() is far slower.
vec4 ledCosine(vec4 turns)
{
    vec4 t = 4.0 * abs(fract(turns) - 0.5) - 1.0, s = t * t;
    return t * (1.57063 + s * (0.07260 * s - 0.64323));
}

// The mask from afar, where a pixel sees only a few waves: along x, along y and along both diagonals.
// Each fades before it can alias. None may be so deep that the sum dips below 0, which would add light.
float ledWaves(vec2 place, vec2 across, vec2 up, vec4 spectrum)
{
    vec4 kx = vec4(1.0, 0.0, 1.0, 1.0), ky = vec4(0.0, 1.0, 1.0, -1.0);
    vec4 wave = ledCosine(kx * (place.x - 0.5) + ky * (place.y - 0.5));
    vec4 a = kx * across.x + ky * across.y, u = kx * up.x + ky * up.y, cycles = sqrt(a * a + u * u);
    vec4 first = 2.0 * spectrum.yyzz * ledSinc(cycles) * (1.0 - smoothstep(0.5, 0.8, cycles));
    vec2 second = 2.0 * spectrum.w * ledSinc(2.0 * cycles).xy;
    float diagonals = first.z + first.w, depth = max(first.x + first.y - diagonals, abs(first.x - first.y) + diagonals);
    first *= min(spectrum.x / max(depth, 1.0e-9), 1.0);
    second *= min(0.5 * spectrum.x / max(second.x + second.y, 1.0e-9), 1.0);
    return max(spectrum.x + dot(first, wave) + dot(second, 2.0 * wave.xy * wave.xy - 1.0), 0.0);
}

// The mask under a pixel. across and up are how `place` changes from one pixel to the next.
float ledMaskAt(vec2 place, vec2 across, vec2 up, vec4 spectrum, vec2 rim, float squared)
{
    // Near by, the pixel is four patches: in a row if it is long, and otherwise in a square. That
    // leans a little, as the taps of led-filter.glsl do.
    bool isTall = length(up) > 2.0 * length(across), isLong = isTall || length(across) > 2.0 * length(up);
    vec2 along = isTall ? up : across, beside = isTall ? across : up;
    vec4 i = isLong ? vec4(-0.375, -0.125, 0.125, 0.375) : vec4(-0.25, 0.25, -0.25, 0.25);
    vec4 j = isLong ? vec4(0.0) : i.xxyy + 0.1 * i;
    vec2 a = along * (isLong ? 0.25 : 0.5), u = beside * (isLong ? 1.0 : 0.5);
    place = fract(place);
    vec4 near = ledPatches(place.x + i * along.x + j * beside.x, place.y + i * along.y + j * beside.y, a, u, rim, squared);

    // Waves take over where a patch grows too large, or an LED is under two pixels.
    vec2 reach = max(2.0 * (abs(a) + abs(u)), 0.75 * (abs(across) + abs(up)));
    return mix(dot(near, vec4(0.25)), ledWaves(place, across, up, spectrum), smoothstep(0.38, 0.48, max(reach.x, reach.y)));
}

#endif
