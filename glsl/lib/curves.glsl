// Curves: each channel is an address into the same channel of a ramp.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#ifndef LEDWALL_CURVES
#define LEDWALL_CURVES

// Where to look in a ramp so many texels wide. Inputs 0 and 1 land on the centres of its first
// and last texels.
vec3 rampAddress(vec3 color, float texels)
{
    return (color * (texels - 1.0) + 0.5) / texels;
}

#endif
