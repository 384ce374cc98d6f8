// Bloom, 1 of 4: the highlights, shrunk across. The target is as wide as reducedSize, and as high
// as the picture.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

vec4 scene(vec2 uv); // nearest

#include "../lib/shrink.glsl"
#include "../lib/reduced.glsl"

uniform vec2 sceneSize, reducedSize;
uniform float threshold;

varying vec2 inScene;
varying float pixel, factor, cutoff;

void setup(vec2 uv)
{
    inScene = vec2(fromReduced(uv, sceneSize, reducedSize).x, uv.y);
    pixel = 1.0 / sceneSize.x;
    factor = reducedFactor(sceneSize, reducedSize).x;
    cutoff = threshold;
}

vec4 shade(vec2 uv)
{
    return vec4(shrinkHighlights(inScene, vec2(pixel, 0.0), factor, cutoff), 1.0);
}
