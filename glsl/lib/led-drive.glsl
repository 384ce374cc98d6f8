// From the light that the picture asks of an LED to the light that it gives.

#ifndef LEDWALL_LED_DRIVE
#define LEDWALL_LED_DRIVE

#ifndef LEDWALL_SRGB
#include "srgb.glsl"
#endif
#ifndef LEDWALL_STEPPING
#include "stepping.glsl"
#endif
#ifndef LEDWALL_LED_SWELL
#include "led-swell.glsl"
#endif

// The billboard's stepping, which works on stored values. With no steps only the boost is left.
vec3 stepLed(vec3 light, float luminanceSteps, float luminanceBoost)
{
    if (luminanceSteps < 0.5 && luminanceBoost == 0.0)
        return light;
    float steps = luminanceSteps < 0.5 ? 1.0e6 : luminanceSteps;
    return toLight(clamp(stepLuminance(toStored(light), steps, luminanceBoost), 0.0, 1.0));
}

// A single-colour sign: every LED has the one hue, as bright as the picture is there.
vec3 tintLed(vec3 light, vec3 hue, float monochrome)
{
    return hue * mix(light, vec3(dot(light, vec3(0.2126, 0.7152, 0.0722))), monochrome);
}

// Drives an LED harder by the share of its cell that is dark, so that the wall is as bright as the
// picture. The result is in full dots, and white just reaches the `ceiling` of led-swell.glsl.
vec3 driveLed(vec3 light, vec3 coverage, vec3 ambient, float compensation, float swell, float ceiling)
{
    // `ambient` is what the gaps and the unlit LED give anyway. With swell it is taken off every
    // tone, and with none the gain allows for it at mid-grey. No LED is dimmer than its picture.
    vec3 wanted = (1.0 - (1.0 - swell) * ambient / 0.214) / max(coverage, 1.0e-3);
    float gain = mix(1.0, max((wanted.r + wanted.g + wanted.b) / 3.0, 1.0), compensation);
    light = max(light - swell * compensation * ambient, light * (1.0 / gain));

    // Past the knee, half a straight line and half a hyperbola. Together they leave it at a slope of
    // 1, and end at `white` still steep enough to keep highlights apart. They go by the brightest
    // channel, so hue is kept.
    float white = min(ceiling / gain, 1.0), knee = min(max(0.7 * swell * white, 0.25), 0.95 * white);
    float peak = max(ledPeak(light), knee), t = (peak - knee) * (1.0 / (1.0 - knee));
    float bend = 2.0 * (1.0 - knee) / (white - knee) - 1.0, under = 1.0 + (bend - 1.0) * t;
    return light * (gain * (knee * under + 0.5 * (white - knee) * t * (under + bend)) / (under * peak));
}

#endif
