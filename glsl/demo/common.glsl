#version 110
// Stands before every fragment shader in this folder. Colours are stored values throughout.

varying vec3 position; // see place.vert

uniform vec3 eye;
uniform float night;     // 0 by day, 1 after dark
uniform vec3 toSun;
uniform vec3 sunlight;
uniform vec3 skylight;   // what reaches a surface in the shade
uniform vec3 zenith;
uniform vec3 haze;       // the sky at the horizon

// 0..1, and unrelated for any two whole-numbered places. No sine, whose low bits vary by driver.
float hash(vec2 place)
{
    vec2 a = fract(place * vec2(0.3719, 0.6173) + 0.137);
    a += dot(a, a.yx + 27.31);
    return fract(a.x * a.y * 3.71);
}

float ramp(float from, float to, float x)
{
    return clamp((x - from) / (to - from), 0.0, 1.0);
}

// Under a level of noise, which keeps slow gradients from banding.
float dither()
{
    return (fract(dot(gl_FragCoord.xy, vec2(0.7549, 0.5698))) - 0.5) / 255.0;
}

// A tiling texture, read by hand since ours all clamp.
vec4 tiled(sampler2D tile, vec2 place)
{
    return texture2D(tile, fract(place));
}

// 0 at whole numbers, 1 half way between.
float zigzag(float x)
{
    return 1.0 - abs(2.0 * fract(x) - 1.0);
}
