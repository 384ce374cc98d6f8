// Bloom, 2 of 4: the highlights, shrunk upwards too, on a target of reducedSize.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

vec4 scene(vec2 uv); // nearest: bloom-highlights.glsl

#include "../lib/shrink.glsl"
#include "../lib/reduced.glsl"

uniform vec2 sceneSize, reducedSize;

varying vec2 inScene;
varying float pixel, factor;

void setup(vec2 uv)
{
    inScene = vec2(uv.x, fromReduced(uv, sceneSize, reducedSize).y);
    pixel = 1.0 / sceneSize.y;
    factor = reducedFactor(sceneSize, reducedSize).y;
}

vec4 shade(vec2 uv)
{
    return vec4(shrinkHighlights(inScene, vec2(0.0, pixel), factor, 0.0), 1.0);
}
