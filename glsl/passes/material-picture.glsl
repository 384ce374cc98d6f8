// A material's picture, as the stored values that effects work on.

#include "../lib/srgb.glsl"

vec4 scene(vec2 uv);

uniform float isLinear; // 1 if the picture holds linear light

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    return vec4(isLinear > 0.5 ? toStored(color.rgb) : clamp(color.rgb, 0.0, 1.0), color.a);
}
