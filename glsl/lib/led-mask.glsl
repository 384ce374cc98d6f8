// The shape that led-filter.glsl asks for, chosen by a #define: LED_SQUARE, LED_ROUNDED, LED_RGB,
// LED_SMD or LED_PICTURE. With none, LEDs are round.
//
// Needs, for LED_PICTURE: vec4 maskMap(vec2 uv).

#ifndef LEDWALL_LED_MASK
#define LEDWALL_LED_MASK

#ifdef LED_PICTURE
#ifndef LEDWALL_SRGB
#include "srgb.glsl"
#endif
#endif
#ifndef LEDWALL_LED_SHAPE
#include "led-shape.glsl"
#endif

vec3 ledShape(vec2 inCell, vec2 rim)
{
#if defined(LED_PICTURE)
    return toLight(maskMap(inCell).rgb);
#elif defined(LED_SQUARE)
    return squareLed(inCell, rim);
#elif defined(LED_ROUNDED)
    return roundedLed(inCell, rim);
#elif defined(LED_RGB)
    return rgbLed(inCell, rim);
#elif defined(LED_SMD)
    return smdLed(inCell, rim);
#else
    return roundLed(inCell, rim);
#endif
}

#endif
