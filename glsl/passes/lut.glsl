// A 3D lookup table, trilinear. GLSL ES 1.00 has no 3D textures, so the table is a sheet of square
// tiles, one for each step of blue, in rows from the lower left. In a tile, red runs to the right
// and green upwards.
// Define SHAPER if each channel first goes through a ramp.

#include "../lib/curves.glsl"

vec4 scene(vec2 uv);
vec4 table(vec2 uv); // bilinear
#ifdef SHAPER
vec4 shaper(vec2 uv); // bilinear, with input 0 in its first texel and 1 in its last

uniform float shaperTexels;
#endif

uniform float amount;
uniform float tableSteps;           // entries along each axis
uniform vec2 tableTiles;            // tiles across and up
uniform vec3 domainMin, domainMax;  // the inputs of the first entry and the last
uniform vec2 tableRange;            // the outputs that texels of 0 and 1 stand for

// Red and green are interpolated by the texture unit.
vec3 inTile(float tile, vec2 entry)
{
    float row = floor((tile + 0.5) / tableTiles.x);
    vec2 corner = vec2(tile - row * tableTiles.x, row);
    return table((corner + (entry + 0.5) / tableSteps) / tableTiles).rgb;
}

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
    vec3 shaped = color.rgb;
#ifdef SHAPER
    vec3 at = rampAddress(shaped, shaperTexels);
    shaped = vec3(shaper(vec2(at.r, 0.5)).r, shaper(vec2(at.g, 0.5)).g, shaper(vec2(at.b, 0.5)).b);
#endif
    vec3 entry = clamp((shaped - domainMin) / (domainMax - domainMin), 0.0, 1.0) * (tableSteps - 1.0);
    float below = min(floor(entry.b), tableSteps - 2.0);
    vec3 texel = mix(inTile(below, entry.rg), inTile(below + 1.0, entry.rg), entry.b - below);
    vec3 graded = mix(vec3(tableRange.x), vec3(tableRange.y), texel);
    return vec4(clamp(mix(color.rgb, graded, amount), 0.0, 1.0), color.a);
}
