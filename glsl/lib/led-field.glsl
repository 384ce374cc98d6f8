// The light of the LEDs under a pixel, or around it.
//
// Needs: vec3 ledLight(vec2 uv), the linear light of the nearest LED.

#ifndef LEDWALL_LED_FIELD
#define LEDWALL_LED_FIELD

// How much of a kernel lies before each t, which runs from 0 to 1 across it. The kernel is a box,
// or with `bell` at 1 a parabola.
vec4 ledShares(vec4 t, float bell)
{
    t = clamp(t, 0.0, 1.0);
    return mix(t, t * t * (3.0 - 2.0 * t), bell);
}

// The mean light of the LEDs under that kernel at `place`, out of `count` across and up.
// texel is one LED in the coordinates of ledLight().
vec3 ledField(vec2 place, vec2 width, float bell, vec2 count, vec2 texel)
{
    width = clamp(width, 1.0e-4, 63.0);
    vec2 start = place - 0.5 * width, first = floor(start), perCell = 1.0 / width;
    // The bell of glow usually covers four columns, and one round for all of them saves time.
    float columns = bell > 0.0 ? 4.0 : 1.0;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i++) {
        vec4 x = first.x + columns * float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 u = min(x + 0.5, count.x - 0.5) * texel.x;
        vec4 across = ledShares((x + 1.0 - start.x) * perCell.x, bell) - ledShares((x - start.x) * perCell.x, bell);
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j), v = min(y + 0.5, count.y - 0.5) * texel.y;
            vec3 row = vec3(0.0);
            for (int k = 0; k < 4; k++) {
                row += across[k] * ledLight(vec2(u[k], v));
                if (columns == 1.0)
                    break;
            }
            float upTo = ledShares(vec4((y + 1.0 - start.y) * perCell.y), bell).x;
            sum += (upTo - below) * row;
            below = upTo;
            if (upTo >= 1.0)
                break;
        }
        if ((x.x + columns - start.x) * perCell.x >= 1.0)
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
