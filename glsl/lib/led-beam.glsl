// An LED shines forwards, so a wall dims when it is seen from the side.

#ifndef LEDWALL_LED_BEAM
#define LEDWALL_LED_BEAM

// The cosine of the angle that a surface is seen at, judged by how far it is foreshortened. across
// and up are a pixel's sides, in units that are square on the surface.
float ledFacing(vec2 across, vec2 up)
{
    float turned = length(vec2(across.x + up.y, across.y - up.x)), mirrored = length(vec2(across.x - up.y, across.y + up.x));
    return (abs(turned - mirrored) + 1.0e-12) / (turned + mirrored + 1.0e-12);
}

// The share of the light that is seen at that angle. At a falloff of 1, a quarter is lost at 60 degrees.
float ledBeam(float facing, float falloff)
{
    return 1.0 - falloff * (1.0 - facing) * (1.0 - facing);
}

#endif
