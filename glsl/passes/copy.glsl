// The picture as it is, or stretched if the target has another size.

vec4 scene(vec2 uv);

vec4 shade(vec2 uv)
{
    return clamp(scene(uv), 0.0, 1.0);
}
