// The soft edge of an LED.
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

// 0 inside a dot and 1 outside it. Lengths are in cells, and tolerance is in squared cells.
float dotGradient(float distanceSqrd, float pixelRadius, float tolerance)
{
    float beyond = distanceSqrd - pixelRadius * pixelRadius;
    float t = clamp(0.5 + beyond * (0.5 / max(tolerance, 1.0e-9)), 0.0, 1.0);
    return t * t * (3.0 - 2.0 * t);
}

// The gradient of round dots, at a place measured in cells.
float roundGradient(vec2 place, float pixelRadius, float tolerance)
{
    vec2 fromCentre = fract(place) - 0.5;
    return dotGradient(dot(fromCentre, fromCentre), pixelRadius, tolerance);
}
