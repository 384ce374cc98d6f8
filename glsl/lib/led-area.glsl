// The true mean of a picture over each LED's cell, one axis at a time. Every pixel counts by how
// much of it the cell covers, so a thin line gives the same light wherever it falls.
//
// Needs: vec3 lightAt(vec2 uv), the linear light of the nearest pixel.

// The mean from pixel edge span.x to span.y, along a row or column that begins at origin.
// texel is one step along it.
vec3 meanLight(vec2 origin, vec2 texel, vec2 span)
{
    vec3 sum = vec3(0.0);
    float first = floor(span.x);
    for (int i = 0; i < 16384; i++) {
        float pixel = first + float(i);
        float covered = min(pixel + 1.0, span.y) - max(pixel, span.x);
        sum += covered * lightAt(origin + (pixel + 0.5) * texel);
        if (pixel + 1.0 >= span.y)
            break;
    }
    return sum / max(span.y - span.x, 1.0e-6);
}

// The pixel edges of one cell, out of so many cells across so many pixels. The last may be cut off.
vec2 cellSpan(float cell, float cells, float pixels)
{
    return min(vec2(cell, cell + 1.0) * (pixels / cells), pixels);
}
