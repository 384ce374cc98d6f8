// Levels: stretch a range of input to 0..1, bend it, and fit it into a range of output.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#ifndef LEDWALL_LEVELS
#define LEDWALL_LEVELS

vec3 applyLevels(vec3 color, float minInput, float maxInput, float gamma, float minOutput, float maxOutput)
{
    vec3 stretched = clamp((color - minInput) / max(maxInput - minInput, 1.0e-6), 0.0, 1.0);
    return mix(vec3(minOutput), vec3(maxOutput), pow(stretched, vec3(1.0 / gamma)));
}

#endif
