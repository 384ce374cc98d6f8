// The ledLight() that led-field.glsl and its kin call, for LEDs that have been drawn to a texture.
//
// Needs: vec4 ledColors(vec2 uv), nearest, holding the square root of each LED's light.

#ifndef LEDWALL_LED_LIGHT
#define LEDWALL_LED_LIGHT

vec3 ledLight(vec2 uv)
{
    vec3 root = ledColors(uv).rgb;
    return root * root;
}

#endif
