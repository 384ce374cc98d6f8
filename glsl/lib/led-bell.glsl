// What ledField() of led-field.glsl gives for its bell, four columns at a time. The bell of glow is
// three cells wide, so those are usually all that it covers.
//
// Needs: vec3 ledLight(vec2 uv), the linear light of the nearest LED, clamped to the edge.

#ifndef LEDWALL_LED_BELL
#define LEDWALL_LED_BELL

vec3 ledBell(vec2 place, vec2 width, vec2 texel)
{
    width = min(width, 63.0);
    vec2 start = place - 0.5 * width;
    vec2 first = floor(start);
    vec2 perCell = 1.0 / width;

    vec3 sum = vec3(0.0);
    for (int i = 0; i < 64; i += 4) {
        vec4 x = first.x + float(i) + vec4(0.0, 1.0, 2.0, 3.0);
        vec4 left = (x - start.x) * perCell.x;
        vec4 across = smoothstep(0.0, 1.0, left + perCell.x) - smoothstep(0.0, 1.0, left);
        vec4 u = (x + 0.5) * texel.x;
        float below = 0.0;
        for (int j = 0; j < 64; j++) {
            float y = first.y + float(j);
            float v = (y + 0.5) * texel.y;
            float top = (y + 1.0 - start.y) * perCell.y;
            float upTo = smoothstep(0.0, 1.0, top);
            sum += (upTo - below) * (across.x * ledLight(vec2(u.x, v)) + across.y * ledLight(vec2(u.y, v)) +
                                     across.z * ledLight(vec2(u.z, v)) + across.w * ledLight(vec2(u.w, v)));
            below = upTo;
            if (top >= 1.0)
                break;
        }
        if (left.w + perCell.x >= 1.0)
            break;
    }
    return sum;
}

#endif
