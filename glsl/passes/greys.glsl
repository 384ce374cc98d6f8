// The 256 greys of an 8-bit picture, on a target of 256x1. Effects that never mix channels are
// run on these, and baked.glsl looks the picture up in the result.

vec4 shade(vec2 uv)
{
    return vec4(vec3(floor(uv.x * 256.0) / 255.0), 1.0);
}
