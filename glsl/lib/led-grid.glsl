// The layout of the `led` wall.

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

// Where one LED's mask lies in a tile, at a pitch in pixels: the scale from a place in the cell to
// texture coordinates, and then the offset. A whole pitch gets a texel for each pixel, which is
// exact. At any other the cell runs from the first texel's centre to the last's, to be interpolated.
vec4 ledTileWindow(vec2 pitch, vec2 cells, vec2 tileSize)
{
    vec2 whole = max(floor(pitch + 0.5), 1.0);
    vec2 isWhole = step(abs(pitch - whole) * cells, vec2(0.01)) * step(whole, tileSize);
    vec2 texels = mix(max(tileSize - 1.0, 1.0), whole, isWhole);
    return vec4(texels, 0.5 - 0.5 * isWhole) / tileSize.xyxy;
}
