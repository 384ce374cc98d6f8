// The ledLight() that led-field.glsl and its kin call, for LEDs that have been drawn to a texture.
//
// Needs: vec4 ledColors(vec2 uv), nearest. Each LED's light is the square of its colour, over its alpha.

#ifndef LEDWALL_LED_LIGHT
#define LEDWALL_LED_LIGHT

vec3 ledLight(vec2 uv)
{
    vec4 texel = ledColors(uv);
    return texel.rgb * texel.rgb * (1.0 / texel.a);
}

#endif
