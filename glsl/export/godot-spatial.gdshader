// HEADING

shader_type spatial;
render_mode unshaded;

// With no source_color hint, every renderer gives its stored values.
/** Import it as Lossless, with Generate Mipmaps on and Detect 3D > Compress To disabled. */
uniform sampler2D picture : hint_default_black, filter_linear_mipmap, repeat_enable;
/** Turn this on where the picture holds linear light, as that of a SubViewport with HDR 2D does. */
uniform bool picture_is_linear = false;

// UNIFORMS

// MATERIAL

// STORED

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
    vec3 shine = ledwall_wall(picture, vec2(UV.x, 1.0 - UV.y), settings, large, float(picture_is_linear), abs(dot(NORMAL, VIEW)), 0.0).rgb;
    ALBEDO = isSrgb ? compatibility_albedo(shine) : shine;
}
