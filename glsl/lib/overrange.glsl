// Colours from -7 to 8 in a target that holds only 0..1, and may have only 8 bits.

#ifndef LEDWALL_OVERRANGE
#define LEDWALL_OVERRANGE

// Alpha says how far the range is widened at both ends. It is a whole number of levels, and never 0.
vec4 packOverrange(vec3 color)
{
    vec3 outside = max(color - 1.0, -color);
    float alpha = max(ceil(max(outside.r, max(outside.g, outside.b)) * (255.0 / 8.0)), 1.0) / 255.0;
    return vec4((color + 8.0 * alpha) / (1.0 + 16.0 * alpha), alpha);
}

vec3 unpackOverrange(vec4 texel)
{
    return texel.rgb * (1.0 + 16.0 * texel.a) - 8.0 * texel.a;
}

#endif
