// Bloom, 1 of 4: the highlights, shrunk in height. The target is as wide as the picture, and as
// high as reducedSize.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

vec4 scene(vec2 uv); // nearest

#include "../lib/bloom.glsl"
#include "../lib/shrink.glsl"
#include "../lib/reduced.glsl"

uniform vec2 sceneSize, reducedSize;
uniform float threshold;

varying vec2 inScene;
varying float pixel, factor, cutoff;

void setup(vec2 uv)
{
    inScene = vec2(uv.x, fromReduced(uv, sceneSize, reducedSize).y);
    pixel = 1.0 / sceneSize.y;
    factor = reducedFactor(sceneSize, reducedSize).y;
    cutoff = threshold;
}

vec4 shade(vec2 uv)
{
    return vec4(shrinkHighlights(inScene, vec2(0.0, pixel), factor, cutoff), 1.0);
}
