// The light of the LEDs under a pixel of any size, from four taps on a mipmapped picture.
//
// Needs: vec4 ledPicture(vec2 place), one tap at a place in cells.
// Needs: vec4 ledDrive(vec4 color, vec2 cell), the light of the LED that is given that colour.

#ifndef LEDWALL_LED_TAPS
#define LEDWALL_LED_TAPS

// The mipmap level for the taps, where a cell is `texels` wide and a pixel `widest` cells.
float ledTapsLevel(float texels, float widest)
{
    // Near by, a texel is about a quarter of a cell, and the level is a whole number, so that a tap
    // reads only one. Small cells do as well without mipmaps, which each host makes in its own way.
    float near = texels > 8.01 ? floor(log2(texels) - 1.5) : 0.0;
    // From afar it is a third of a pixel, or for the four rounds that a sign gets, a quarter.
    return max(near, log2(texels * widest) - (texels > 2.01 ? 1.5 : 2.0));
}

// The taps along one axis, as four columns: their cells, their places, their weights, and how far
// each is mixed with its partner.
// - Inside one LED they share its cell out. The grid is turned where a square one would leave gaps.
// - Across a border they stand at the centres of two LEDs.
// - In a pixel that is wider than an LED they spread out freely. Not so on a sign, where a tap
//   between two texels would be too dark, as a mean of stored values is.
mat4 ledTapsAlong(float place, float footprint, float cells, float pitch, vec4 square, vec4 turned)
{
    // The box is a little narrow, so that rounding splits no pixel that only touches a border.
    float box = 0.98 * min(footprint, 1.0), past = (place - floor(place + 0.5)) / box;
    float isSplit = float(abs(past) < 0.5 && box > 1.0e-5);
    if (footprint > 1.01 && pitch > 1.5) {
        vec4 at = clamp(place + turned * footprint, 0.0, cells - 0.001);
        return mat4(floor(at), at, vec4(0.5), vec4(0.0));
    }
    vec4 cell = clamp(floor(place + 2.0 * square * box), 0.0, ceil(cells - 1.001));
    vec4 inCell = 0.5 + (1.0 - isSplit) * (pitch > 4.01 ? turned : square);
    return mat4(cell, cell + inCell * min(cells - cell, 1.0), 0.5 + 4.0 * square * past * isSplit, vec4(0.5 - 0.5 * isSplit));
}

// Taps in the same LED are averaged before it is driven, and different LEDs after.
vec4 ledFourTaps(vec2 place, vec2 footprint, vec2 cells, vec2 pitch)
{
    // In the turned grid, each tap has a row and a column of its own.
    vec4 square = vec4(-0.25, 0.25, -0.25, 0.25), turned = vec4(-0.375, 0.125, -0.125, 0.375);
    mat4 x = ledTapsAlong(place.x, footprint.x, cells.x, pitch.x, square, turned);
    mat4 y = ledTapsAlong(place.y, footprint.y, cells.y, pitch.y, square.xxyy, turned.zxwy);
    mat4 taps = mat4(ledPicture(vec2(x[1].x, y[1].x)), ledPicture(vec2(x[1].y, y[1].y)),
                     ledPicture(vec2(x[1].z, y[1].z)), ledPicture(vec2(x[1].w, y[1].w)));
    taps += (mat4(taps[1], taps[0], taps[3], taps[2]) - taps) * x[3].x;
    taps += (mat4(taps[2], taps[3], taps[0], taps[1]) - taps) * y[3].x;
    return mat4(ledDrive(taps[0], vec2(x[0].x, y[0].x)), ledDrive(taps[1], vec2(x[0].y, y[0].y)),
                ledDrive(taps[2], vec2(x[0].z, y[0].z)), ledDrive(taps[3], vec2(x[0].w, y[0].w))) * (x[2] * y[2]);
}

// Two kinds of pixel need four rounds of that: one that sees many LEDs of a sign, or of any wall
// if `isFine` says so, and one on the border of two large LEDs, if no gap hides it.
// The loop's bound keeps compilers from writing it out.
vec4 ledTaps(vec2 place, vec2 footprint, vec2 cells, vec2 pitch, bool isGapless, bool isFine)
{
    float widest = max(footprint.x, footprint.y);
    bool isSign = isFine || min(pitch.x, pitch.y) <= 1.5, isOnBorder = floor(place - 0.5 * footprint) != floor(place + 0.5 * footprint);
    bool isOnce = isSign ? widest <= 1.01 : !(isGapless && isOnBorder && widest < 0.3);
    vec2 offset = isOnce ? vec2(0.0) : vec2(0.375, 0.125);
    vec2 part = isOnce ? footprint : isSign ? 0.5 * footprint : vec2(1.0e-6);
    vec4 sum = vec4(0.0);
    for (int i = 0; i < 64; i++) {
        sum += ledFourTaps(place + offset * footprint, part, cells, pitch);
        offset = vec2(-offset.y, offset.x);
        if (isOnce || i == 3)
            break;
    }
    return isOnce ? sum : 0.25 * sum;
}

#endif
