// HEADING

shader_type canvas_item;

/** It needs mipmaps. */
uniform sampler2D picture : hint_default_black, filter_linear_mipmap, repeat_enable;
/** Turn this on where the picture holds linear light, as that of a SubViewport with HDR 2D does. */
uniform bool picture_is_linear = false;
/** Turn this on where the project or the viewport has HDR 2D, and so works in linear light. */
uniform bool hdr_2d = false;

// UNIFORMS

// MATERIAL

// STORED

void fragment()
{
    bool isSrgb = !hdr_2d;
    // SETTINGS
    vec3 shine = ledwall_wall(picture, vec2(UV.x, 1.0 - UV.y), settings, large, float(picture_is_linear), -1.0, 0.0).rgb;
    COLOR.rgb = isSrgb ? ledwall_toStored(shine) : shine;
}
