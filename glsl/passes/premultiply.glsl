// Weights colour by alpha, so that filtering cannot spread what hides under alpha 0.

vec4 scene(vec2 uv);

vec4 shade(vec2 uv)
{
    vec4 color = clamp(scene(uv), 0.0, 1.0);
    return vec4(color.rgb * color.a, color.a);
}
