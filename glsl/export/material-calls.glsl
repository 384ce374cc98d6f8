// From a picture of linear light, such as an sRGB texture, to linear light, which may exceed 1.
vec3 ledwallLinearWith(sampler2D picture, vec2 uv, LedwallSettings settings)
{
    return ledwall_wall(picture, uv, settings, ledwall_large(settings), 1.0, -1.0, 0.0).rgb;
}

vec3 ledwallLinear(sampler2D picture, vec2 uv)
{
    return ledwallLinearWith(picture, uv, ledwallDefaults());
}

// From a picture of stored values to the wall's stored colour. The picture needs mipmaps, and uv
// runs from its lower left. As with texture(), call it outside branches that differ between pixels.
vec3 ledwallWith(sampler2D picture, vec2 uv, LedwallSettings settings)
{
    return ledwall_toStored(ledwall_wall(picture, uv, settings, ledwall_large(settings), 0.0, -1.0, 0.0).rgb);
}

vec3 ledwall(sampler2D picture, vec2 uv)
{
    return ledwallWith(picture, uv, ledwallDefaults());
}
