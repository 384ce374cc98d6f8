// HEADING

shader_type spatial;
render_mode unshaded;

/** It needs mipmaps. With no source_color hint, every renderer gives its stored values. */
uniform sampler2D picture : hint_default_black, filter_linear_mipmap, repeat_enable;

// UNIFORMS

// MATERIAL

// Only the Compatibility renderer leaves a source_color as it was picked.
vec3 stored(vec3 color, bool isSrgb)
{
    return isSrgb ? color : ledwall_toStored(color);
}

// It also decodes ALBEDO from sRGB by a cubic, and encodes the result by a bare power. That would
// darken the gaps by up to 7 levels, so this undoes both, by Newton's method.
vec3 compatibility_albedo(vec3 shine)
{
    vec3 wanted = max(shine, pow((ledwall_toStored(shine) + 0.055) / 1.055, vec3(2.4)));
    vec3 x = sqrt(wanted);
    for (int i = 0; i < 4; i++)
        x -= (x * (0.012523 + x * (0.682171 + x * 0.305306)) - wanted) / (0.012523 + x * (1.364342 + x * 0.915918));
    return x;
}

void fragment()
{
    bool isSrgb = OUTPUT_IS_SRGB;
    // SETTINGS
    vec3 shine = ledwall_light(picture, vec2(UV.x, 1.0 - UV.y), settings, 0.0, abs(dot(NORMAL, VIEW)));
    ALBEDO = isSrgb ? compatibility_albedo(shine) : shine;
}
