void effect()
{
    love_PixelColor = ledwall_pass(vec2(VaryingTexCoord.x, 1.0 - VaryingTexCoord.y));
}
