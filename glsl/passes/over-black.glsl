// Flattens a picture for a billboard, where transparent means unlit.

vec4 scene(vec2 uv);

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    return vec4(clamp(color.rgb * color.a, 0.0, 1.0), 1.0);
}
