// uv runs from the lower left. This is its place in a picture, in pixels from the upper left.
vec2 ledwall_linearAt(vec2 uv, vec2 size)
{
    return clamp(vec2(uv.x, 1.0 - uv.y) * size, vec2(0.5), size - 0.5);
}
