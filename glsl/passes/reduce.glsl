// Makes a picture smaller along one axis. Each new pixel is the mean of those that it covers, so
// none is skipped. Define LINEAR for the mean of their light, in place of their stored values.
// Define GAUSSIAN to weigh them by a bell, which also blurs away a pattern that would give moire.

vec4 scene(vec2 uv); // nearest, or bilinear if GAUSSIAN

#include "../lib/srgb.glsl"

uniform vec2 axis;    // (1, 0) or (0, 1)
uniform float pixels; // of the scene, along that axis

#ifdef GAUSSIAN
uniform float sigma; // in those pixels
#else
uniform float span; // how many of them a new pixel covers
#endif

vec4 shade(vec2 uv)
{
    float centre = dot(uv, axis) * pixels;
#ifdef GAUSSIAN
    // Under a wide bell, a bilinear tap between two pixels does for both.
    float span = 2.0 * (2.7 * sigma + 0.5), stride = sigma > 1.5 ? 2.0 : 1.0;
#else
    float stride = 1.0;
#endif
    float from = centre - 0.5 * span, to = from + span;

    // Weighted by alpha too, so that what hides under alpha 0 stays hidden.
    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int i = 0; i <= 32768; i++) {
        float x = stride * (floor(from / stride) + float(i)), tap = x + 0.5 * stride;
#ifdef GAUSSIAN
        float weight = step(tap, to) * exp(-0.5 * (tap - centre) * (tap - centre) / (sigma * sigma));
#else
        float weight = min(x + 1.0, to) - max(x, from);
#endif
        vec4 color = clamp(scene(mix(uv, vec2(tap / pixels), axis)), 0.0, 1.0);
#ifdef LINEAR
        color.rgb = toLight(color.rgb);
#endif
        sum += weight * vec4(color.rgb * color.a, color.a);
        total += weight;
        if (x + stride >= to)
            break;
    }
    vec3 mean = sum.rgb / max(sum.a, 1.0e-6);
#ifdef LINEAR
    mean = toStored(mean);
#endif
    return vec4(mean, sum.a / total);
}
