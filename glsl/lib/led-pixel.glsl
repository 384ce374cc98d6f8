// One pixel of the `led` wall, put together from its parts. Everything here is linear light.

#ifndef LEDWALL_LED_PIXEL
#define LEDWALL_LED_PIXEL

#ifndef LEDWALL_LED_SURFACE
#include "led-surface.glsl"
#endif
#ifndef LEDWALL_LED_CLOSE_UP
#include "led-close-up.glsl"
#endif
#ifndef LEDWALL_LED_MODULES
#include "led-modules.glsl"
#endif
#ifndef LEDWALL_LED_SWELL
#include "led-swell.glsl"
#endif

// dotLight is what the LEDs under the pixel give through their dots, haloLight is the halos that reach
// it, and glowLight what has spread to it from further around. power scales all three, but not the
// colours of the wall itself.
vec3 ledPixel(vec3 dotLight, vec3 haloLight, vec3 glowLight, float power, vec3 mask, vec2 place, vec2 footprint,
              vec3 unlit, vec3 gap, float pixelRadius, float core, float moduleSize, float seam)
{
    vec3 emitted = ledShine(dotLight, haloLight, mask, place, footprint, pixelRadius, core);
    vec3 spread = haloLight * ledHaloShape(place, footprint) + glowLight;
    vec3 surface = ledSurface(unlit, ledBody(mask, place, footprint, pixelRadius), gap);
    return power * emitted + ledGroove(place, footprint, moduleSize, seam) * (surface + power * spread);
}

#endif
