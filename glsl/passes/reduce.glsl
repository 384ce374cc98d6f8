// Makes a picture smaller along one axis. Each new pixel is the mean of those that it covers, so
// none is skipped. Define LINEAR for the mean of their light, in place of their stored values.

vec4 scene(vec2 uv); // nearest

#include "../lib/srgb.glsl"

uniform vec2 axis;    // (1, 0) or (0, 1)
uniform float pixels; // of the scene, along that axis
uniform float span;   // how many of them a new pixel covers

vec4 shade(vec2 uv)
{
    float along = dot(uv, axis);
    float from = along * pixels - 0.5 * span;
    float to = from + span;

    // Weighted by alpha too, so that what hides under alpha 0 stays hidden.
    vec4 sum = vec4(0.0);
    for (int i = 0; i <= 32768; i++) {
        float x = floor(from) + float(i);
        vec4 color = clamp(scene(mix(uv, vec2((x + 0.5) / pixels), axis)), 0.0, 1.0);
#ifdef LINEAR
        color.rgb = toLight(color.rgb);
#endif
        sum += (min(x + 1.0, to) - max(x, from)) * vec4(color.rgb * color.a, color.a);
        if (x + 1.0 >= to)
            break;
    }
    vec3 mean = sum.rgb / max(sum.a, 1.0e-6);
#ifdef LINEAR
    mean = toStored(mean);
#endif
    return vec4(mean, min(sum.a / (to - from), 1.0));
}
