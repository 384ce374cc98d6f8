// What ledCoverage() of led-filter.glsl finds by sampling, in few enough steps for every pixel of a
// material. Define the shape as led-mask.glsl says; a picture's mean must come from elsewhere.

#ifndef LEDWALL_LED_MEAN
#define LEDWALL_LED_MEAN

// The share of a cell that is inside the shape, when that has this radius.
float ledArea(float radius)
{
    // How much of the cell the shape fills when it touches its sides, and its radius at the corners.
#if defined(LED_SQUARE)
    float touching = 1.0, corner = 1.0;
#elif defined(LED_RGB)
    float touching = 1.0, corner = 1.0;
#elif defined(LED_ROUNDED)
    float touching = 0.9270, corner = 0.5946;
#else
    float touching = 0.7854, corner = 0.7071;
#endif
#ifdef LED_SMD
    radius *= 0.85;
#endif
    float side = min(2.0 * radius, 1.0);
    float cornersLeft = clamp((corner - radius) / (corner - 0.5), 0.0, 1.0);
    return touching * side * side + (1.0 - touching) * (1.0 - pow(cornersLeft, 2.3));
}

// The means over a cell of dotLit() and of its square. A soft dot is a pile of hard ones.
vec2 ledMeanLit(vec2 rim)
{
    vec2 sum = vec2(0.0), below = vec2(0.0);
    for (int i = 1; i <= 12; i++) {
        float lit = smoothstep(0.0, 12.0, float(i));
        float distanceSqrd = ((float(i) - 0.5) / 12.0 - rim.y) / rim.x;
        sum += (vec2(lit, lit * lit) - below) * ledArea(sqrt(max(distanceSqrd, 0.0)));
        below = vec2(lit, lit * lit);
    }
    return sum;
}

vec3 ledMeanMask(vec2 rim)
{
#ifdef LED_RGB
    return vec3(ledMeanLit(rim).x / 3.0);
#else
    return vec3(ledMeanLit(rim).y);
#endif
}

#endif
