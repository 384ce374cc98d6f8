/*{
  "ISFVSN": "2",
  "DESCRIPTION": "ledwall: billboard3",
  "CREDIT": "ledwall, after Jason Gorski and thatgamedevahmedcg.blogspot.com",
  "CATEGORIES": [
    "Stylize"
  ],
  "INPUTS": [
    {
      "NAME": "inputImage",
      "TYPE": "image"
    },
    {
      "NAME": "pixelSize",
      "DESCRIPTION": "Side of one LED's cell, in pixels of the source picture.",
      "TYPE": "float",
      "DEFAULT": 8.0,
      "MIN": 1.0,
      "MAX": 64.0
    },
    {
      "NAME": "columns",
      "DESCRIPTION": "LEDs across, in place of pixelSize. 0 leaves it to pixelSize.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": 0.0,
      "MAX": 320.0
    },
    {
      "NAME": "pixelRadius",
      "DESCRIPTION": "Radius of the dot, in cells. At 0.5 neighbours touch; 1 fills the square.",
      "TYPE": "float",
      "DEFAULT": 0.45,
      "MIN": 0.15,
      "MAX": 1.0
    },
    {
      "NAME": "tolerance",
      "DESCRIPTION": "Softness of the dot's rim. 0 is a hard edge.",
      "TYPE": "float",
      "DEFAULT": 0.1,
      "MIN": 0.0,
      "MAX": 0.3
    },
    {
      "NAME": "luminanceSteps",
      "DESCRIPTION": "How many shades lie between off and full.",
      "TYPE": "float",
      "DEFAULT": 12.0,
      "MIN": 2.0,
      "MAX": 64.0
    },
    {
      "NAME": "luminanceBoost",
      "DESCRIPTION": "Added to the luminance of every lit LED. Raise it for night.",
      "TYPE": "float",
      "DEFAULT": 0.0,
      "MIN": -0.25,
      "MAX": 0.5
    }
  ],
  "PASSES": [
    {
      "TARGET": "target1"
    },
    {}
  ]
}*/

// A filter for ISF hosts.
// Exported by ledwall from the chain
//     billboard3
//
// The billboard shaders follow Jason Gorski's LED Shader Tutorial,
// http://www.lighthouse3d.com/opengl/ledshader. Levels, brightness/contrast, curves and bloom follow
// the 2013 post-processing series at https://thatgamedevahmedcg.blogspot.com.
// The code is ledwall's, under the MIT or Apache-2.0 licence.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

// main() sets these.
vec2 sourceSize, outputSize;
vec2 gridSize;
float pixelSizeValue;
float columnsValue;
float luminanceStepsValue;

// Where to sample a picture of this size, in its pixels. The host's filter is bilinear, and at a
// pixel's centre that blends nothing.
vec2 ledwall_linearAt(vec2 uv, vec2 size)
{
    return clamp(uv * size, vec2(0.5), size - 0.5);
}

vec2 ledwall_nearestAt(vec2 uv, vec2 size)
{
    return clamp(floor(uv * size), vec2(0.0), size - 1.0) + 0.5;
}

// Pass 1: over black.

vec4 ledwall1_scene(vec2 uv)
{
    uv = ledwall_nearestAt(uv, sourceSize) / sourceSize;
    return IMG_NORM_PIXEL(inputImage, uv);
}

vec4 ledwall1_shade(vec2 uv)
{
    vec4 color = ledwall1_scene(uv);
    return vec4(clamp(color.rgb * color.a, 0.0, 1.0), 1.0);
}

vec4 ledwall1_pass(vec2 uv)
{
    return ledwall1_shade(uv);
}

// Pass 2: billboard3.

vec4 ledwall2_scene(vec2 uv)
{
    uv = ledwall_linearAt(uv, min(sourceSize, outputSize)) / outputSize;
    return IMG_NORM_PIXEL(target1, uv);
}

vec2 ledwall2_inGrid;
vec2 ledwall2_place;
vec2 ledwall2_rim;

// Where to take sample (i, j) of a cell's nine. Cells count from the lower left, and cellSize
// is in texture coordinates.
vec2 ledwall2_cellSample(vec2 cell, vec2 cellSize, float i, float j)
{
    vec2 third = cellSize / 3.0;
    return vec2(i, j) * third + 0.5 * third + cellSize * cell;
}

vec3 ledwall2_cellMean(vec2 cell, vec2 cellSize)
{
    vec3 sum = vec3(0.0);
    for (int j = 2; j >= 0; j--)
        for (int i = 0; i < 3; i++)
            sum += ledwall2_scene(ledwall2_cellSample(cell, cellSize, float(i), float(j))).rgb;
    return sum / 9.0;
}

// The result may exceed 1. Black stays black.
vec3 ledwall2_stepLuminance(vec3 color, float luminanceSteps, float luminanceBoost)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

// Alpha says how far the range is widened at both ends. It is a whole number of levels, and never 0.
vec4 ledwall2_packOverrange(vec3 color)
{
    vec3 outside = max(color - 1.0, -color);
    float alpha = max(ceil(max(outside.r, max(outside.g, outside.b)) * (255.0 / 8.0)), 1.0) / 255.0;
    return vec4((color + 8.0 * alpha) / (1.0 + 16.0 * alpha), alpha);
}

vec3 ledwall2_unpackOverrange(vec4 texel)
{
    return texel.rgb * (1.0 + 16.0 * texel.a) - 8.0 * texel.a;
}

// LEDs across and up. The last of each may be partial. A count of 0 in columnsRows leaves that
// axis to follow the other with square cells, and two leave both to pixelSize.
vec2 ledwall2_ledCells(vec2 sourceSize, float pixelSize, vec2 columnsRows)
{
    vec2 given = sourceSize / max(columnsRows, 1.0);
    float pitch = columnsRows.x > 0.0 ? given.x : columnsRows.y > 0.0 ? given.y : pixelSize;
    return mix(sourceSize / pitch, columnsRows, step(0.5, columnsRows));
}

// The colour is not clamped until it is masked. An alpha of 0 marks an LED that has burnt out.
vec4 ledwall2_shade_1(vec2 uv)
{
    // If the target has fewer texels than there are LEDs, each takes the LED at its centre.
    vec2 cells = ledwall2_ledCells(sourceSize, pixelSizeValue, vec2(columnsValue, 0.0));
    vec2 cell = floor((floor(uv * gridSize) + 0.5) * max(cells / gridSize, 1.0));
    vec2 cellSize = 1.0 / cells;

    vec3 color = ledwall2_cellMean(cell, cellSize);
    color = ledwall2_stepLuminance(color, luminanceStepsValue, luminanceBoost);
    return ledwall2_packOverrange(color);
}

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 ledwall2_dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float ledwall2_dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The same for a grid of round dots, at a place measured in cells.
float ledwall2_roundDotLit(vec2 place, vec2 rim)
{
    vec2 fromCentre = place - floor(place) - 0.5;
    return ledwall2_dotLit(dot(fromCentre, fromCentre), rim);
}

void ledwall2_setup(vec2 uv)
{
    vec2 cells = ledwall2_ledCells(sourceSize, pixelSizeValue, vec2(columnsValue, 0.0));
    // A pixel whose centre lies on an edge goes to the later cell, whatever the rounding.
    ledwall2_inGrid = (uv + 1.0e-6) * min(cells, gridSize) / gridSize;
    ledwall2_place = uv * cells;
    ledwall2_rim = ledwall2_dotRim(pixelRadius, tolerance);
}

vec4 ledwall2_shade(vec2 uv)
{
    vec4 led = ledwall2_shade_1(ledwall2_inGrid);
    vec3 color = ledwall2_unpackOverrange(led);
    float lit = ledwall2_roundDotLit(ledwall2_place, ledwall2_rim);
    color = 0.1 + lit * (color - 0.1);
    return vec4(clamp(color, 0.0, 1.0), 1.0);
}

vec4 ledwall2_pass(vec2 uv)
{
    ledwall2_setup(uv);
    return ledwall2_shade(uv);
}

void main()
{
    outputSize = RENDERSIZE;
    sourceSize = IMG_SIZE(inputImage);
    // With no picture connected, a blur would be stretched until its loops hung the GPU.
    if (max(sourceSize.x, sourceSize.y) <= 1.0)
        sourceSize = outputSize;
    pixelSizeValue = floor(pixelSize + 0.5);
    columnsValue = floor(columns + 0.5);
    luminanceStepsValue = floor(luminanceSteps + 0.5);
    gridSize = min(outputSize, vec2(
        max(floor((columnsValue > 0.0 ? columnsValue : sourceSize.x / pixelSizeValue) + 0.999), 1.0),
        max(floor((columnsValue > 0.0 ? sourceSize.y * columnsValue / sourceSize.x : sourceSize.y / pixelSizeValue) + 0.999), 1.0)));

    vec2 pixel = floor(isf_FragNormCoord * outputSize) + 0.5;
    vec4 color = vec4(0.0);
    if (PASSINDEX == 0 && all(lessThan(pixel, min(sourceSize, outputSize))))
        color = ledwall1_pass(pixel / min(sourceSize, outputSize));
    if (PASSINDEX == 1 && all(lessThan(pixel, outputSize)))
        color = ledwall2_pass(pixel / outputSize);
    gl_FragColor = color;
}
