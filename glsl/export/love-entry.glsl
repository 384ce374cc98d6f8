mediump vec4 effect(mediump vec4 tint, lowp Image unused, mediump vec2 coarse, mediump vec2 pixel)
{
    return ledwall_pass(vec2(VaryingTexCoord.x, 1.0 - VaryingTexCoord.y));
}
