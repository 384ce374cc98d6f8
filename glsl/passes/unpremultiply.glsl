// Undoes premultiply.glsl after filtering.

vec4 scene(vec2 uv); // bilinear

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    return vec4(min(color.rgb / max(color.a, 1.0e-6), 1.0), color.a);
}
