// The true mean of a picture over an LED's cell. Every pixel counts by how much of it the cell
// covers, so a thin line gives the same light wherever it falls.
//
// Needs: vec3 lightAt(vec2 uv), the linear light of the nearest pixel.

#ifndef LEDWALL_LED_AREA
#define LEDWALL_LED_AREA

// llvmpipe cuts loops short after 65,535 rounds in all. A cell with more pixels a side than this
// is sampled this many times.
const float LED_MAX_TAPS = 448.0;

// The mean over one cell, out of so many cells across a picture of so many pixels. The last cell
// of a row or column may be cut off.
vec3 meanLight(vec2 cell, vec2 cells, vec2 pixels)
{
    vec2 taps = min(pixels, cells * LED_MAX_TAPS);
    vec2 from = cell * (taps / cells);
    vec2 to = min((cell + 1.0) * (taps / cells), taps);
    vec2 first = floor(from);
    vec2 texel = 1.0 / taps;

    vec3 sum = vec3(0.0);
    // Four columns at a time: their fetches can then overlap.
    for (int i = 0; i < 452; i += 4) {
        vec4 x = first.x + float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 across = max(min(x + 1.0, to.x) - max(x, from.x), 0.0);
        vec4 u = (x + 0.5) * texel.x;
        for (int j = 0; j < 450; j++) {
            float y = first.y + float(j);
            float v = (y + 0.5) * texel.y;
            vec3 row = across.x * lightAt(vec2(u.x, v)) + across.y * lightAt(vec2(u.y, v)) +
                       across.z * lightAt(vec2(u.z, v)) + across.w * lightAt(vec2(u.w, v));
            sum += (min(y + 1.0, to.y) - max(y, from.y)) * row;
            if (y + 1.0 >= to.y)
                break;
        }
        if (x.w + 1.0 >= to.x)
            break;
    }
    return sum / max((to.x - from.x) * (to.y - from.y), 1.0e-12);
}

#endif
