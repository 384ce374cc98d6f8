// The layout of the `led` wall.

#ifndef LEDWALL_LED_GRID
#define LEDWALL_LED_GRID

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// Whole LEDs across and up, counting the partial ones but no sliver left by rounding.
vec2 ledCount(vec2 cells)
{
    return max(ceil(cells - 0.001), 1.0);
}

// The layout of a buffer that has a texel for each LED: how many LEDs a texel stands for. That is
// 1, unless the buffer is too small, when its texels share the wall out evenly.
vec2 ledsPerTexel(vec2 cells, vec2 bufferSize)
{
    return mix(cells / bufferSize, vec2(1.0), step(ledCount(cells), bufferSize));
}

// A tile holds the mask of a wall that is seen square-on. Along each axis it does so in the first
// of these ways that it can:
// 1. An LED is a whole number of pixels, and each of those has a texel.
// 2. The tile is as large as the wall, and holds all of it.
// 3. One LED runs from the first texel's centre to the last's, to be interpolated.
// The first two are exact. This gives the texels to an LED in the first, and otherwise 0.
vec2 ledWholePitch(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = floor(outputSize / cells + 0.5);
    return whole * step(abs(outputSize - whole * cells), vec2(0.01)) * step(whole, tileSize);
}

// How often the tile repeats across the wall.
vec2 ledTileRepeats(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 holdsAll = step(outputSize, tileSize) * step(ledWholePitch(cells, outputSize, tileSize), vec2(0.0));
    return mix(cells, vec2(1.0), holdsAll);
}

// From a place in one repeat to texture coordinates: the scale, and then the offset.
vec4 ledTileWindow(vec2 cells, vec2 outputSize, vec2 tileSize)
{
    vec2 whole = ledWholePitch(cells, outputSize, tileSize);
    vec2 texels = mix(outputSize * step(outputSize, tileSize), whole, step(0.5, whole));
    vec2 interpolated = step(texels, vec2(0.0));
    return vec4(mix(texels, tileSize - 1.0, interpolated), 0.5 * interpolated) / tileSize.xyxy;
}

#endif
