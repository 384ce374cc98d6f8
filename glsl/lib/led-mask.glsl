// The shape that led-filter.glsl asks for, chosen by a #define: LED_SQUARE, LED_ROUNDED, LED_RGB,
// LED_SMD or LED_PICTURE. With none, LEDs are round.
//
// Needs: dot.glsl and led-shape.glsl. LED_PICTURE needs srgb.glsl, and vec4 maskMap(vec2 uv).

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
