// The face of the `led` wall. Everything here is linear light.

// An LED that is off still shows its own dull colour.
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
// the air around them. `spill` is the mean lens nearby. No light is made, so the mean stays.
vec3 ledGlow(vec3 lens, vec3 mask, vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * ((spill - unlit) * coverage - (lens - unlit) * mask);
}

// The two halves of that: what a lens keeps of its light, and what is in the air.
vec3 ledKept(vec3 lens, vec3 unlit, float glow)
{
    return (1.0 - 0.5 * glow) * (lens - unlit);
}

vec3 ledAir(vec3 spill, vec3 coverage, vec3 unlit, float glow)
{
    return 0.5 * glow * (spill - unlit) * coverage;
}
