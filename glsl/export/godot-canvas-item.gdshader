// HEADING

shader_type canvas_item;

/** It needs mipmaps. */
uniform sampler2D picture : hint_default_black, filter_linear_mipmap, repeat_enable;
/** Turn this on where the project or the viewport has HDR 2D, and so works in linear light. */
uniform bool hdr_2d = false;

// UNIFORMS

// MATERIAL

vec3 stored(vec3 color, bool isSrgb)
{
    return isSrgb ? color : ledwall_toStored(color);
}

void fragment()
{
    bool isSrgb = !hdr_2d;
    // SETTINGS
    vec3 shine = ledwall_light(picture, vec2(UV.x, 1.0 - UV.y), settings, 0.0, -1.0);
    COLOR.rgb = isSrgb ? ledwall_toStored(shine) : shine;
}
