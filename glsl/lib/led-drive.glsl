// From the light that the picture asks of an LED to the light that it gives.

#ifndef LEDWALL_LED_DRIVE
#define LEDWALL_LED_DRIVE

#ifndef LEDWALL_SRGB
#include "srgb.glsl"
#endif
#ifndef LEDWALL_STEPPING
#include "stepping.glsl"
#endif

// The billboard's stepping, which works on stored values. With no steps only the boost is left.
vec3 stepLed(vec3 light, float luminanceSteps, float luminanceBoost)
{
    if (luminanceSteps < 0.5 && luminanceBoost == 0.0)
        return min(light, 1.0);
    float steps = luminanceSteps < 0.5 ? 1.0e6 : luminanceSteps;
    return toLight(clamp(stepLuminance(toStored(light), steps, luminanceBoost), 0.0, 1.0));
}

// A single-colour sign: every LED has the one hue, as bright as the picture is there.
vec3 tintLed(vec3 light, vec3 hue, float monochrome)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome);
}

// Drives an LED harder by the share of its cell that is dark, so that the wall is as bright as
// the picture. `ambient` is what the gaps and the unlit LED give anyway. No LED can exceed full,
// so above the middle tones the gain eases off, and white just reaches it.
vec3 compensateLed(vec3 light, vec3 coverage, vec3 ambient, float compensation)
{
    const float MID_GREY = 0.214;
    vec3 wanted = (MID_GREY - ambient) / (MID_GREY * max(coverage, 1.0e-3));
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation);

    float peak = max(light.r, max(light.g, light.b));
    float knee = min(0.25, 0.95 / gain);

    // Past the knee, half a straight line and half a hyperbola. Together they leave it at the gain's
    // slope, and end at (1, 1) still steep enough to keep highlights apart.
    float room = 1.0 - gain * knee;
    float t = (peak - knee) / (1.0 - knee);
    float bend = 2.0 * gain * (1.0 - knee) / room - 1.0;
    float eased = 0.5 * (t + bend * t / (1.0 + (bend - 1.0) * t));
    return light * (peak <= knee ? gain : (gain * knee + room * eased) / peak);
}

#endif
