#version 300 es
// Part I: the picture as a mosaic. Each square pixel region takes the mean of nine samples.
//
// After Jason Gorski's LED Shader Tutorial, part I,
// http://www.lighthouse3d.com/opengl/ledshader
// Rebuilt from the steps that parts II and III carry over from it.
//
// Generated from ledwall's glsl/tutorial/billboard1.frag.

precision highp float;
precision highp int;
precision highp sampler2D;

in vec2 texCoord;
out vec4 fragColor;

#define KERNEL_SIZE 9

uniform int pixelSize;              // side of one pixel region, in pixels of the picture
uniform ivec2 billboardSize;        // the picture's width and height
uniform sampler2D billboardTexture; // the picture: bilinear, clamped to the edge

vec2 texCoords[KERNEL_SIZE];        // where this region is sampled, top row first

void main()
{
    // A pixel region is square in pixels, so its two sides differ in texture coordinates.
    vec2 texCoordsStep = 1.0 / (vec2(billboardSize) / float(pixelSize));

    // The region that holds this fragment, counted from the lower left.
    vec2 pixelBin = floor(texCoord / texCoordsStep);

    // The base case is the region at the origin: cut it three by three, and take the middle of
    // each piece. Any other region has the same samples, moved by its offset.
    vec2 inPixelStep = texCoordsStep / 3.0;
    vec2 inPixelHalfStep = 0.5 * inPixelStep;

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

    vec4 avgColor = vec4(0.0);
    for (int i = 0; i < KERNEL_SIZE; i++)
        avgColor += texture(billboardTexture, texCoords[i]);
    avgColor /= float(KERNEL_SIZE);

    fragColor = avgColor;
}
