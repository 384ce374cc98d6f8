// Both axes of bloom-blur.glsl at once. It takes many more taps, and is for a host that has run
// out of passes. Define BOX for equal weights.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

vec4 highlights(vec2 uv); // bilinear: the pass before

#include "../lib/blur.glsl"
#include "../lib/reduced.glsl"

uniform vec2 sourceSize, sceneSize, reducedSize;
uniform float sigma;
uniform float again; // 0 the first time, and then 1

vec2 kernelFor(float scale, float factor)
{
#ifdef BOX
    return shrunkBoxKernel(sigma, scale, factor);
#else
    return shrunkGaussianKernel(sigma, scale, factor, again);
#endif
}

vec4 shade(vec2 uv)
{
    vec2 scale = sceneSize / sourceSize;
    vec2 factor = reducedFactor(sceneSize, reducedSize);
    vec2 across = kernelFor(scale.x, factor.x);
    vec2 up = kernelFor(scale.y, factor.y);
    vec4 bounds = mix(vec4(0.0, 0.0, 1.0, 1.0), reducedEdges(sceneSize, reducedSize), again);

    // The rows, each blurred across. The fourth channel adds up their weights.
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 8192; i++) {
        float y = float(i) - ceil(up.x);
        if (y > ceil(up.x))
            break;
        float weight = pow(up.y, y * y) * min(up.x + 1.0 - abs(y), 1.0);
        vec2 row = uv + vec2(0.0, y / reducedSize.y);
        sum += weight * vec4(blur(row, vec2(1.0 / reducedSize.x, 0.0), across, bounds, true), 1.0);
    }
    return sum / sum.a;
}
