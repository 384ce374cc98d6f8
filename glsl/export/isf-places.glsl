// Where to sample a picture of this size, in its pixels. The host's filter is bilinear, and at a
// pixel's centre that blends nothing.
vec2 ledwall_linearAt(vec2 uv, vec2 size)
{
    return clamp(uv * size, vec2(0.5), size - 0.5);
}

vec2 ledwall_nearestAt(vec2 uv, vec2 size)
{
    return clamp(floor(uv * size), vec2(0.0), size - 1.0) + 0.5;
}
