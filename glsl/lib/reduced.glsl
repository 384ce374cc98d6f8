// Where a picture lies in a smaller buffer that it is blurred in.

#ifndef LEDWALL_REDUCED
#define LEDWALL_REDUCED

// Pixels to a texel: the least whole factor that leaves a margin of two texels all round. The
// outer one sees only the picture's edge pixel, so clamping to it repeats that pixel, as a blur at
// full size would. A buffer as large as the picture needs neither factor nor margin.
vec2 reducedFactor(vec2 pixels, vec2 texels)
{
    return mix(ceil(pixels / max(texels - 4.0, 1.0) - 0.001), vec2(1.0), step(pixels, texels));
}

vec2 reducedMargin(vec2 pixels, vec2 texels)
{
    return 2.0 - 2.0 * step(pixels, texels);
}

// From the picture's texture coordinates to the buffer's, and back.
vec2 toReduced(vec2 uv, vec2 pixels, vec2 texels)
{
    return (uv * pixels / reducedFactor(pixels, texels) + reducedMargin(pixels, texels)) / texels;
}

vec2 fromReduced(vec2 uv, vec2 pixels, vec2 texels)
{
    return (uv * texels - reducedMargin(pixels, texels)) * reducedFactor(pixels, texels) / pixels;
}

// The buffer's coordinates of the picture's first pixel, and of its last.
vec4 reducedEdges(vec2 pixels, vec2 texels)
{
    return vec4(toReduced(0.5 / pixels, pixels, texels), toReduced(1.0 - 0.5 / pixels, pixels, texels));
}

#endif
