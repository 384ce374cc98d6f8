// The light of the LEDs under a pixel, or around it.
//
// Needs: vec3 ledLight(vec2 uv), the linear light of the nearest LED.

#ifndef LEDWALL_LED_FIELD
#define LEDWALL_LED_FIELD

// How much of a kernel `width` cells wide lies between two offsets from its centre. The kernel
// is a box, or with `bell` at 1 a parabola. Either way the shares of all cells add up to 1.
float ledShare(float from, float to, float width, float bell)
{
    vec2 t = clamp(vec2(from, to) / width + 0.5, 0.0, 1.0);
    t = mix(t, t * t * (3.0 - 2.0 * t), bell);
    return t.y - t.x;
}

// The mean light of the LEDs under that kernel at `place`, out of `count` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 first = floor(place - 0.5 * width);
    vec2 end = place + 0.5 * width;
    vec3 sum = vec3(0.0);
    for (int j = 0; j < 64; j++) {
        float y = first.y + float(j);
        float rowShare = ledShare(y - place.y, y + 1.0 - place.y, width.y, bell);
        for (int i = 0; i < 64; i++) {
            float x = first.x + float(i);
            float share = rowShare * ledShare(x - place.x, x + 1.0 - place.x, width.x, bell);
            sum += share * ledLight(min(vec2(x, y) + 0.5, count - 0.5) * texel);
            if (x + 1.0 >= end.x)
                break;
        }
        if (y + 1.0 >= end.y)
            break;
    }
    return sum;
}

// What has spread from the LEDs around `place` by the time it reaches the eye.
vec3 ledSpill(vec2 place, vec2 footprint, vec2 count, vec2 texel)
{
    return ledField(place, max(footprint, 3.0), 1.0, count, texel);
}

#endif
