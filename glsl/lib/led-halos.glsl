// The halos of led-swell.glsl, where the light of any LED can be looked up.
//
// Needs: vec3 ledAt(vec2 cell), the light of one LED. The cell may lie one past the wall's edge.

#ifndef LEDWALL_LED_HALOS
#define LEDWALL_LED_HALOS

#ifndef LEDWALL_LED_SWELL
#include "led-swell.glsl"
#endif

// Does what ledSwell() does, with the true excess of the four LEDs under the pixel. A pixel that is
// wider than an LED takes its mean for a single one.
vec3 ledHalos(inout vec3 light, vec2 place, vec2 footprint, vec3 coverage)
{
    vec3 excess = ledExcess(light), next = excess;
    if (max(footprint.x, footprint.y) < 1.0) {
        vec2 cell = floor(place), other = cell + sign(place - cell - 0.5), past = ledPast(place, footprint);
        vec3 shares = vec3(past * (1.0 - past.yx), past.x * past.y);
        float ownShare = 1.0 - shares.x - shares.y - shares.z;

        mat3 others = mat3(ledAt(vec2(other.x, cell.y)), ledAt(vec2(cell.x, other.y)), ledAt(other));
        vec3 own = max(light - others * shares, 0.0) / ownShare;
        others = mat3(ledExcess(others[0]), ledExcess(others[1]), ledExcess(others[2]));
        excess = ledExcess(own) * ownShare + others * shares;
        next = ledNextCell(place).y == cell.y ? others[0] : others[1];
    }
    return ledSwell(light, excess, next, place, footprint, coverage);
}

#endif
