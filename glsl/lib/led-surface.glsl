// The face of the `led` wall. Everything here is linear light.

// An LED shows its own dull colour when it is off, and the gap shows between LEDs.
vec3 ledSurface(vec3 light, vec3 mask, vec3 unlit, vec3 gap)
{
    return mix(gap, unlit + light * (1.0 - unlit), mask);
}

// What to add to the surface to move up to half of the LEDs' light out of their dots and into
// the air around them. No light is made, so the wall's mean stays the same.
vec3 ledGlow(vec3 direct, vec3 spilt, vec3 unlit, float glow)
{
    return 0.5 * glow * (1.0 - unlit) * (spilt - direct);
}
