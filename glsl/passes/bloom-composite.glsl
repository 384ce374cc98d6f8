// Bloom, 4 of 4: the glow, stretched back and laid over the picture.
// Define SCREEN for that blend, and OPAQUE if the picture is.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#include "../lib/bloom.glsl"
#include "../lib/reduced.glsl"

vec4 scene(vec2 uv);
vec4 highlights(vec2 uv); // bilinear: the last bloom-blur.glsl

uniform vec2 sceneSize, reducedSize;
uniform float intensity;

varying vec2 inReduced;
varying float strength;

void setup(vec2 uv)
{
    inReduced = toReduced(uv, sceneSize, reducedSize);
    strength = intensity;
}

vec3 blendGlow(vec3 light)
{
    vec3 glow = strength * highlights(inReduced).rgb;
#ifdef SCREEN
    return screenGlow(light, glow);
#else
    return addGlow(light, glow);
#endif
}

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
#ifdef OPAQUE
    return vec4(blendGlow(color.rgb), 1.0);
#else
    return carryLight(blendGlow(color.rgb * color.a), color.a);
#endif
}
