// A real wall is tiled from square modules, which neither match nor meet perfectly.
// Define LED_PLAIN to save work in ledGroove() where seam is 0.

#ifndef LEDWALL_LED_MODULES
#define LEDWALL_LED_MODULES

#ifndef LEDWALL_LED_BANDS
#include "led-bands.glsl"
#endif
#ifndef LEDWALL_LED_FAULTS
#include "led-faults.glsl"
#endif

// How much light a pixel keeps, where the lines between modules are `width` cells wide and take
// away `depth` of the light on them. `footprint` is the pixel's size in cells.
float offSeams(vec2 place, vec2 footprint, float moduleSize, float width, float depth)
{
    vec2 at = place / moduleSize, span = footprint / moduleSize;
    return (1.0 - depth * ledBands(at.xxx, span.x, width / moduleSize, 0.0).x) *
           (1.0 - depth * ledBands(at.yyy, span.y, width / moduleSize, 0.0).x);
}

// How much of the surface's colour and of the glow is left, where a thin seam parts the modules.
float ledGroove(vec2 place, vec2 footprint, float moduleSize, float seam)
{
#ifdef LED_PLAIN
    return 1.0;
#else
    if (seam <= 0.0)
        return 1.0;
    return offSeams(place, footprint, moduleSize, 0.1, seam);
#endif
}

// What is left of the light of a square of LEDs, `side` cells wide and centred on `place`. Each
// module is a little dimmer, and warmer or cooler. Those LEDs that line a seam are dimmer still,
// which is how a seam shows from afar.
vec3 ledModuleGain(vec2 place, float side, float moduleSize, float seam, float moduleVariation, float seed)
{
    vec3 gain = vec3(1.0);
    if (moduleVariation > 0.0) {
        float ticket = ledTicket(floor(place / moduleSize), seed);
        float warmth = fract(ticket * LED_PRIME);
        vec3 loss = 0.7 * ticket + 0.3 * vec3(1.0 - warmth, 0.5, warmth);
        gain -= moduleVariation * mix(loss, vec3(0.5), smoothstep(0.5, 2.0, side / moduleSize));
    }
    if (seam > 0.0)
        gain *= offSeams(place, vec2(side), moduleSize, 2.0, 0.3 * seam);
    return gain;
}

#endif
