// Luminance stepping: an LED can show only a few shades of any one hue.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

#ifndef LEDWALL_STEPPING
#define LEDWALL_STEPPING

// The result may exceed 1. Black stays black.
vec3 stepLuminance(vec3 color, float luminanceSteps, float luminanceBoost)
{
    float luminance = (color.r + color.g + color.b) / 3.0;
    float stepSize = 1.0 / luminanceSteps;
    float stepped = ceil(luminance / stepSize) * stepSize + luminanceBoost;
    return luminance > 0.0 ? stepped * (color / luminance) : vec3(0.0);
}

#endif
