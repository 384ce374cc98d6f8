// Shrinks a picture's highlights along one axis, by a whole factor.
//
// Needs: bloom.glsl, and vec4 scene(vec2 uv), nearest and clamped to the edge.

// Every pixel meets the threshold by itself, or thin lines would lose their glow. The weights
// form a tent two new texels wide: a plain mean would fold an LED grid into broad ripples.
vec3 shrinkHighlights(vec2 uv, vec2 texel, float factor, float threshold)
{
    // uv lies on a pixel's centre if the factor is odd, and between two if it is even.
    float first = fract(0.5 * factor + 0.25) > 0.5 ? 0.0 : 0.5;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 4096; i++) {
        float x = first + float(i);
        float weight = x == 0.0 ? 0.5 * factor : factor - x;
        sum += weight * (extractHighlights(scene(uv - x * texel), threshold) +
                         extractHighlights(scene(uv + x * texel), threshold));
        if (x + 1.25 > factor)
            break;
    }
    return sum / (factor * factor);
}
