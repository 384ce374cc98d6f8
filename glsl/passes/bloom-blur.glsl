// Bloom, 3 of 4: a blur along one axis, on a target of reducedSize. It runs across and then, with
// VERTICAL defined, upwards; and that pair as often as `passes` says.
// Define BOX for equal weights.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

vec4 highlights(vec2 uv); // the pass before: bilinear, or nearest with SINGLE_TAPS defined

#include "../lib/blur.glsl"
#include "../lib/reduced.glsl"

uniform vec2 sourceSize, sceneSize, reducedSize;
uniform float sigma;
uniform float again; // 0 for the first pair, and then 1

varying vec2 texel, kernel;
varying vec4 bounds;

void setup(vec2 uv)
{
#ifdef VERTICAL
    vec2 axis = vec2(0.0, 1.0);
#else
    vec2 axis = vec2(1.0, 0.0);
#endif
    texel = axis / reducedSize;

    float scale = dot(axis, sceneSize / sourceSize);
    float factor = dot(axis, reducedFactor(sceneSize, reducedSize));
#ifdef BOX
    kernel = shrunkBoxKernel(sigma, scale, factor);
#else
    kernel = shrunkGaussianKernel(sigma, scale, factor, again);
#endif

    // Later pairs repeat the picture's blurred edge beyond it, which the margin does not hold.
    bounds = mix(vec4(0.0, 0.0, 1.0, 1.0), reducedEdges(sceneSize, reducedSize), again * axis.xyxy);
}

vec4 shade(vec2 uv)
{
#ifdef SINGLE_TAPS
    return vec4(blur(uv, texel, kernel, bounds, false), 1.0);
#else
    return vec4(blur(uv, texel, kernel, bounds, true), 1.0);
#endif
}
