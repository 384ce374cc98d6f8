// Levels. NO_GAMMA saves the power where gamma is 1.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#include "../lib/levels.glsl"

vec4 scene(vec2 uv);

uniform float minInput, maxInput, gamma, minOutput, maxOutput;

vec4 shade(vec2 uv)
{
    vec4 color = scene(uv);
#ifdef NO_GAMMA
    return vec4(applyLevels(color.rgb, minInput, maxInput, 1.0, minOutput, maxOutput), color.a);
#else
    return vec4(applyLevels(color.rgb, minInput, maxInput, gamma, minOutput, maxOutput), color.a);
#endif
}
