// Curves.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#include "../lib/curves.glsl"

vec4 scene(vec2 uv);
vec4 ramp(vec2 uv); // bilinear, with input 0 in its first texel and 1 in its last

uniform float rampTexels;

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    vec3 at = rampAddress(color.rgb, rampTexels);
    return vec4(ramp(vec2(at.r, 0.5)).r, ramp(vec2(at.g, 0.5)).g, ramp(vec2(at.b, 0.5)).b, color.a);
}
