// The surface of the `led` wall: its LEDs, the gaps between them, and the glow over both.
// Everything here is linear light.

#ifndef LEDWALL_LED_SURFACE
#define LEDWALL_LED_SURFACE

// What an LED's lens shows: its light, over the dull colour that it has when it is off.
vec3 ledLens(vec3 light, vec3 unlit)
{
    return unlit + light * (1.0 - unlit);
}

// The gap shows between the lenses.
vec3 ledSurface(vec3 lens, vec3 mask, vec3 gap)
{
    return mix(gap, lens, mask);
}

// Glow moves up to half of the LEDs' light out of their dots, and adds none. This is what stays.
// For a lens of 1, it is the factor for any LED's light.
vec3 ledKept(vec3 lens, vec3 unlit, float glow)
{
    return (1.0 - 0.5 * glow) * (lens - unlit);
}

// And this is what lies around them. `spill` is the mean of ledLens() nearby.
vec3 ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * (spill - unlit) * coverage;
}

#endif
