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

// What to add to the surface to move up to half of the LEDs' light out of their dots and into
// a glow around them. `spill` is the mean of ledLens() nearby. No light is added.
vec3 ledGlow(vec3 lens, vec3 mask, vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * ((spill - unlit) * coverage - (lens - unlit) * mask);
}

// The two halves of that: the light that stays in a dot, and the light of the glow.
vec3 ledKept(vec3 lens, vec3 unlit, float glow)
{
    return (1.0 - 0.5 * glow) * (lens - unlit);
}

vec3 ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * (spill - unlit) * coverage;
}

#endif
