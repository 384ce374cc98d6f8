#version 100
// Part IV: purer colours, and LEDs that have burnt out.
//
// After Jason Gorski's LED Shader Tutorial, part IV,
// http://www.lighthouse3d.com/opengl/ledshader
// Rebuilt from the behaviour of public ports, without that part's text.
//
// Generated from ledwall's glsl/tutorial/billboard4.frag.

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

uniform int luminanceSteps;         // how many shades lie between off and full
uniform float luminanceBoost;       // added to every lit LED's luminance

uniform float colorBoost;           // how far the strongest channel pulls ahead
uniform float burntOutPercent;      // noise at or under this kills an LED: a threshold, not a share
uniform sampler2D noiseTexture;     // stretched over the billboard: nearest, clamped to the edge

// A region's centre can fall exactly between two noise texels, and a texel exactly on the
// threshold. This nudge settles both ties upward, so that every driver kills the same LEDs.
const float TIE_BREAK = 5.0e-7;

vec2 texCoords[KERNEL_SIZE];        // where this region is sampled, top row first

float getIntensity(in vec4 color)
{
    return (color.r + color.g + color.b) / 3.0;
}

// Rounds the luminance up to a whole step. The channels keep their proportions, hence their hue,
// and may end up above 1.
vec4 applyLuminanceStepping(in vec4 color)
{
    float sum = color.r + color.g + color.b;
    float luminance = sum / 3.0;

    // MENDED: black has no proportions (0/0), so it stays unlit.
    if (luminance <= 0.0)
        return vec4(0.0, 0.0, 0.0, 1.0);
    vec3 ratios = color.rgb / luminance;

    float luminanceStep = 1.0 / float(luminanceSteps);
    float luminanceBin = ceil(luminance / luminanceStep);
    float luminanceFactor = luminanceBin * luminanceStep + luminanceBoost;

    return vec4(luminanceFactor * ratios, 1.0);
}

// Each channel that holds the maximum takes colorBoost from both of the others. Grey is unmoved.
vec4 applyColorBoost(in vec4 color)
{
    vec3 maxes = step(max(color.r, max(color.g, color.b)), color.rgb);
    vec3 gains = 2.0 * maxes - maxes.gbr - maxes.brg;
    return vec4(color.rgb + colorBoost * gains, 1.0);
}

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

    // One look at the noise, from the region's centre, decides for the whole square.
    vec4 chance = texture2D(noiseTexture, inPixelStep + inPixelHalfStep + offset + TIE_BREAK);
    if (getIntensity(chance) <= burntOutPercent + TIE_BREAK) {
        gl_FragColor = vec4(vec3(0.1 + 0.3 * (tolerance + luminanceBoost)), 1.0);
        return;
    }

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

    avgColor = applyLuminanceStepping(avgColor);
    avgColor = applyColorBoost(avgColor);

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
