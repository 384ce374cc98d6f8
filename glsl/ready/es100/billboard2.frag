#version 100
// Part II: round LEDs. Each pixel region of part I becomes a soft dot on dark grey.
//
// After Jason Gorski's LED Shader Tutorial, part II,
// http://www.lighthouse3d.com/opengl/ledshader
//
// Generated from ledwall's glsl/tutorial/billboard2.frag.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

varying vec2 texCoord;

#define KERNEL_SIZE 9

uniform int pixelSize;              // side of one pixel region, in pixels of the picture
uniform ivec2 billboardSize;        // the picture's width and height
uniform sampler2D billboardTexture; // the picture: bilinear, clamped to the edge

uniform float tolerance;            // half the width of a dot's soft rim, in squared regions
uniform float pixelRadius;          // a dot's radius, in regions: at 0.5 neighbours touch

vec2 texCoords[KERNEL_SIZE];        // where this region is sampled, top row first

void main()
{
    // A pixel region is square in pixels, so its two sides differ in texture coordinates.
    vec2 texCoordsStep = 1.0 / (vec2(billboardSize) / float(pixelSize));

    // Counted in regions from the lower left, the fraction is the fragment's place in its region
    // and the whole part says which region that is.
    vec2 pixelRegionCoords = fract(texCoord / texCoordsStep);
    vec2 pixelBin = floor(texCoord / texCoordsStep);

    // The base case is the region at the origin: cut it three by three, and take the middle of
    // each piece. Any other region has the same samples, moved by its offset.
    vec2 inPixelStep = texCoordsStep / 3.0;
    vec2 inPixelHalfStep = 0.5 * inPixelStep;

    // MENDED: the region's corner is a two-vector. As a float it does not compile.
    vec2 offset = texCoordsStep * pixelBin;

    texCoords[0] = vec2(0.0, 2.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[1] = vec2(1.0, 2.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[2] = vec2(2.0, 2.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[3] = vec2(0.0, 1.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[4] = vec2(1.0, 1.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[5] = vec2(2.0, 1.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[6] = vec2(0.0, 0.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[7] = vec2(1.0, 0.0) * inPixelStep + inPixelHalfStep + offset;
    texCoords[8] = vec2(2.0, 0.0) * inPixelStep + inPixelHalfStep + offset;

    // REWORDED: a loop, where the listing writes the nine lookups out as one sum.
    vec4 avgColor = vec4(0.0);
    for (int i = 0; i < KERNEL_SIZE; i++)
        avgColor += texture2D(billboardTexture, texCoords[i]);
    avgColor /= float(KERNEL_SIZE);

    // Compare squared distances, which saves a root. pow() needs a base that is not negative.
    vec2 powers = pow(abs(pixelRegionCoords - vec2(0.5)), vec2(2.0));
    float radiusSqrd = pixelRadius * pixelRadius; // REWORDED: a product, in place of pow()

    // The gradient runs from 0 inside the dot to 1 outside it.
    // MENDED: smoothstep() is undefined once its edges meet, so tolerance 0 is a hard edge.
    float gradient = radiusSqrd - tolerance < radiusSqrd + tolerance
        ? smoothstep(radiusSqrd - tolerance, radiusSqrd + tolerance, powers.x + powers.y)
        : step(radiusSqrd, powers.x + powers.y);

    gl_FragColor = mix(avgColor, vec4(vec3(0.1), 1.0), gradient);
}
