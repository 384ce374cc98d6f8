// Brightness and contrast: scale each channel about middle grey, then shift it.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#ifndef LEDWALL_BRIGHTNESS_CONTRAST
#define LEDWALL_BRIGHTNESS_CONTRAST

vec3 applyBrightnessContrast(vec3 color, float brightness, float contrast)
{
    return clamp(contrast * (color - 0.5) + 0.5 + brightness, 0.0, 1.0);
}

#endif
