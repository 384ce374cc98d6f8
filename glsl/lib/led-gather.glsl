// The light of the LEDs under a pixel of any size and slant, from a bounded number of them.
//
// Needs: vec3 ledLight(vec2 uv), where uv is in cells.

#ifndef LEDWALL_LED_GATHER
#define LEDWALL_LED_GATHER

#ifndef LEDWALL_LED_FIELD
#include "led-field.glsl"
#endif

// A pixel that lies aslant the rows is cut into up to four pieces, each of which a box fits better
// than it does the whole. across and up are its sides. Gives the step between pieces, and their number.
vec3 ledPieces(vec2 across, vec2 up)
{
    vec2 box = max(sqrt(across * across + up * up), 0.5);
    float area = max(abs(across.x * up.y - across.y * up.x), 0.5 * max(box.x, box.y));
    float pieces = clamp(floor(box.x * box.y / area + 0.7), 1.0, 4.0);
    return vec3((length(across) > length(up) ? across : up) / pieces, pieces);
}

// The box of one piece.
vec2 ledPieceWidth(vec2 footprint, vec3 pieces)
{
    return sqrt(max(footprint * footprint - pieces.xy * pieces.xy * (pieces.z * pieces.z - 1.0), 1.0e-12));
}

// How many LEDs a side to take as one, so that all pieces together span about 16 such groups at
// most. Down to a quarter of a pixel an LED, each stands alone.
float ledGroupSide(vec2 width, float pieces)
{
    vec2 sides = max(width, 1.0);
    return max(1.0, max(0.25 * sqrt(sides.x * sides.y * pieces), max(sides.x, sides.y) / 16.0));
}

// The mean under the pieces, each a box or a bell. ledLight() gets the centres of groups.
vec3 ledGather(vec2 place, vec3 pieces, vec2 width, float bell, float group, vec2 cells)
{
    // The borders of groups are not those of LEDs, so they must be blended over.
    width = max(width / group, min(group - 1.0, 1.0));
    vec2 count = max(ceil(cells / group - 0.001), 1.0);
    vec3 sum = vec3(0.0);
    // With a bound of 4, compilers would write the LEDs' code out four times.
    for (int i = 0; i < 64; i++) {
        vec2 centre = place + pieces.xy * (float(i) - 0.5 * (pieces.z - 1.0));
        sum += ledField(centre / group, width, bell, count, vec2(group));
        if (float(i) + 1.5 > pieces.z)
            break;
    }
    return sum / pieces.z;
}

#endif
