// Part IV of the billboard: purer colours, and LEDs that have burnt out.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

#ifndef LEDWALL_WEAR
#define LEDWALL_WEAR

// Each channel that holds the maximum takes colorBoost from both of the others.
vec3 boostColor(vec3 color, float colorBoost)
{
    vec3 leads = step(max(color.r, max(color.g, color.b)), color);
    return color + colorBoost * (2.0 * leads - leads.gbr - leads.brg);
}

// Settles ties, between two noise texels or on the threshold, the same way on every driver.
const float TIE_BREAK = 5.0e-7;

bool isBurntOut(vec3 chance, float burntOutPercent)
{
    return (chance.r + chance.g + chance.b) / 3.0 <= burntOutPercent + TIE_BREAK;
}

// Fills the whole square, with no dot.
vec3 burntOutColor(float tolerance, float luminanceBoost)
{
    return vec3(0.1 + 0.3 * (tolerance + luminanceBoost));
}

#endif
