// Any number of effects on an 8-bit picture, as three lookups.

vec4 scene(vec2 uv);
vec4 baked(vec2 uv); // nearest: greys.glsl, after those effects

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    vec3 at = color.rgb * (255.0 / 256.0) + 0.5 / 256.0;
    return vec4(baked(vec2(at.r, 0.5)).r, baked(vec2(at.g, 0.5)).g, baked(vec2(at.b, 0.5)).b, color.a);
}
