// The soft edge of an LED.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

#ifndef LEDWALL_DOT
#define LEDWALL_DOT

// A dot's rim as a straight line in the squared distance from its centre: slope, then offset.
// Lengths are in cells, and tolerance is in squared cells.
vec2 dotRim(float pixelRadius, float tolerance)
{
    float slope = -0.5 / max(tolerance, 1.0e-7);
    return vec2(slope, 0.5 - slope * pixelRadius * pixelRadius);
}

// 1 inside a dot and 0 outside it: one minus the tutorial's gradient.
float dotLit(float distanceSqrd, vec2 rim)
{
    float t = clamp(distanceSqrd * rim.x + rim.y, 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The same for a grid of round dots, at a place measured in cells.
float roundDotLit(vec2 place, vec2 rim)
{
    vec2 fromCentre = place - floor(place) - 0.5;
    return dotLit(dot(fromCentre, fromCentre), rim);
}

#endif
