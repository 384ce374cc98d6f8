// The centre of the pixel under uv, from the upper left. There a bilinear filter blends nothing.
vec2 ledwall_nearestAt(vec2 uv, vec2 size)
{
    vec2 pixel = clamp(floor(uv * size), vec2(0.0), size - 1.0) + 0.5;
    return vec2(pixel.x, size.y - pixel.y);
}
