// Brightness and contrast.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#include "../lib/brightness-contrast.glsl"

vec4 scene(vec2 uv);

uniform float brightness, contrast;

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    return vec4(applyBrightnessContrast(color.rgb, brightness, contrast), color.a);
}
