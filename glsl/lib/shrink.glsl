// Shrinks a picture's highlights along one axis, by a whole factor.
//
// Needs: vec4 scene(vec2 uv), nearest and clamped to the edge.

#ifndef LEDWALL_SHRINK
#define LEDWALL_SHRINK

#ifndef LEDWALL_BLOOM
#include "bloom.glsl"
#endif

// The two pixels this far from uv, each less the threshold.
vec3 excessOnBothSides(vec2 uv, vec2 offset, float threshold)
{
    return excessOver(scene(uv - offset), threshold) + excessOver(scene(uv + offset), threshold);
}

// Every pixel meets the threshold by itself, or thin lines would lose their glow. The weights
// form a tent two new texels wide: a plain mean would fold an LED grid into broad ripples.
vec3 shrinkHighlights(vec2 uv, vec2 texel, float factor, float threshold)
{
    // uv lies on a pixel's centre if the factor is odd, and between two if it is even.
    bool odd = fract(0.5 * factor + 0.25) > 0.5;
    float x = odd ? 0.0 : 0.5;
    vec3 sum = (odd ? 0.5 * factor : factor - x) * excessOnBothSides(uv, x * texel, threshold);
    for (int i = 0; i < 4096; i++) {
        x += 1.0;
        sum += max(factor - x, 0.0) * excessOnBothSides(uv, x * texel, threshold);
        if (x + 1.25 > factor)
            break;
    }
    return sum / (factor * factor * max(1.0 - threshold, 1.0e-6));
}

#endif
