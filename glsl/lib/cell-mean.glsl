// The colour of one cell of the billboard.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader
//
// Needs: vec4 scene(vec2 uv), bilinear and clamped to the edge.

#ifndef LEDWALL_CELL_MEAN
#define LEDWALL_CELL_MEAN

// Where to take sample (i, j) of a cell's nine. Cells count from the lower left, and cellSize
// is in texture coordinates.
vec2 cellSample(vec2 cell, vec2 cellSize, float i, float j)
{
    vec2 third = cellSize / 3.0;
    return vec2(i, j) * third + 0.5 * third + cellSize * cell;
}

vec3 cellMean(vec2 cell, vec2 cellSize)
{
    vec3 sum = vec3(0.0);
    for (int j = 2; j >= 0; j--)
        for (int i = 0; i < 3; i++)
            sum += scene(cellSample(cell, cellSize, float(i), float(j))).rgb;
    return sum / 9.0;
}

#endif
