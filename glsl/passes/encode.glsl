// Linear light as the stored values that effects work on. Light above 1 is clipped.

#include "../lib/srgb.glsl"

vec4 scene(vec2 uv);

vec4 shade(vec2 uv)
{
    vec4 light = scene(uv);
    // No comparison holds for a NaN, so it becomes 0.
    light = vec4(light.r > 0.0 ? light.r : 0.0, light.g > 0.0 ? light.g : 0.0,
                 light.b > 0.0 ? light.b : 0.0, light.a > 0.0 ? light.a : 0.0);
    return vec4(toStored(light.rgb), min(light.a, 1.0));
}
