// Between stored sRGB values and linear light. The curved part of each is a minimax fit, within
// 0.21 of 255 levels, which on a CPU costs a fraction of pow(). The fits hold for 0..1 only, so
// both clamp what they are given.

#ifndef LEDWALL_SRGB
#define LEDWALL_SRGB

vec3 toLight(vec3 c)
{
    c = clamp(c, 0.0, 1.0);
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    vec3 line = c * (1.0 / 12.92);
    return vec3(c.r > 0.04045 ? curve.r : line.r, c.g > 0.04045 ? curve.g : line.g, c.b > 0.04045 ? curve.b : line.b);
}

vec3 toStored(vec3 light)
{
    light = clamp(light, 0.0, 1.0);
    vec3 s = sqrt(light);
    vec3 curve = (-0.036766 + 1.443224 * s) + light * ((-0.921058 - 0.286375 * light) + 0.800975 * s);
    return min(12.92 * light, max(curve, 0.04045));
}

#endif
