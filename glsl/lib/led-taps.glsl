// The light of the LEDs under a pixel of any size, from four taps on a mipmapped picture.
//
// Needs: vec4 ledPicture(vec2 place), one tap at a place in cells.
// Needs: vec4 ledDrive(vec4 color, vec2 cell), the light of the LED that is given that colour.

#ifndef LEDWALL_LED_TAPS
#define LEDWALL_LED_TAPS

// The mipmap level whose texel is a quarter of a cell or of a pixel. A cell is `texels` wide, and a
// pixel `widest` cells. Near by the level is a whole number, so that a tap reads only one. Cells of
// up to 8 texels do as well without mipmaps, which each host makes in its own way.
float ledTapsLevel(float texels, float widest)
{
    return max(texels > 8.01 ? floor(log2(texels) - 1.5) : 0.0, log2(texels * widest) - 2.0);
}

// The taps along one axis, as four columns: their cells, their places, their weights, and how far
// each is mixed with its partner. Inside one LED they share its cell out, in a turned grid where a
// square one would leave gaps. Across a border they stand for two LEDs, and from afar for four.
mat4 ledTapsAlong(float place, float footprint, float cells, float pitch, vec4 square, vec4 turned)
{
    float box = 0.98 * min(footprint, 1.0), past = (place - floor(place + 0.5)) / box;
    float isFar = step(1.01, footprint), isSplit = max(isFar, step(abs(past), 0.499));
    vec4 cell = clamp(floor(place + mix(2.0 * square * box, turned * footprint, isFar)), 0.0, ceil(cells - 1.001));
    vec4 at = cell + (0.5 + (1.0 - isSplit) * (pitch > 4.01 ? turned : square)) * min(cells - cell, 1.0);
    return mat4(cell, at, 0.5 + 4.0 * square * past * (isSplit - isFar), vec4(0.5 - 0.5 * isSplit));
}

// Taps in the same LED are averaged before it is driven, and different LEDs after. So a sign keeps
// its light from afar, which a mipmap of its stored values would not.
vec4 ledTaps(vec2 place, vec2 footprint, vec2 cells, vec2 pitch)
{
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

#endif
