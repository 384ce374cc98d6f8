// Faulty LEDs, as true shares of the wall.

#ifndef LEDWALL_LED_FAULTS
#define LEDWALL_LED_FAULTS

// A prime small enough that every product below is a whole number that a float holds exactly,
// so all drivers pick the same LEDs. The pattern repeats after this many.
const float LED_PRIME = 1021.0;

float ledModulo(float x)
{
    return x - LED_PRIME * floor((x + 0.5) / LED_PRIME);
}

// A random number in 0..1 for each cell. A Feistel network permutes the cells, so no two get the same.
float ledTicket(vec2 cell, float seed)
{
    seed = floor(seed + 0.5);
    float low = ledModulo(seed), high = floor((seed + 0.5) / LED_PRIME);
    float a = ledModulo(cell.x), b = ledModulo(cell.y);
    for (int i = 0; i < 3; i++) {
        a = ledModulo(a + b * b + 389.0 * float(i) + low + 17.0);
        b = ledModulo(b + a * a + 613.0 * float(i) + high + 71.0);
    }
    return (a + (b + 0.5) / LED_PRIME) / LED_PRIME;
}

// Dead LEDs take the lowest of those numbers and stuck ones the highest, so that changing
// either share leaves the other's LEDs where they are. `full` is the light of an LED that is stuck on.
vec3 applyFaults(vec3 light, vec3 full, float ticket, float dead, float stuck, float channelOut)
{
    if (ticket < dead)
        return vec3(0.0);
    if (ticket >= 1.0 - stuck && stuck > 0.0)
        return full;
    float channel = floor(3.0 * (ticket - dead) / max(channelOut, 1.0e-9));
    return light * vec3(notEqual(vec3(channel), vec3(0.0, 1.0, 2.0)));
}

#endif
