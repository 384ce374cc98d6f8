#version 330 core
// Brightness and contrast: scale each channel about middle grey, then shift it.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 5.
//
// Generated from ledwall's glsl/tutorial/brightness-contrast.frag.

in vec2 texCoord;
out vec4 fragColor;

uniform float brightness; // 0 changes nothing
uniform float contrast;   // 1 changes nothing, 0 leaves flat grey
uniform sampler2D scene;

void main()
{
    vec4 texel = texture(scene, texCoord);
    vec3 color = texel.rgb;

    vec3 colorContrasted = contrast * (color - 0.5) + 0.5;
    vec3 bright = colorContrasted + brightness;

    // MENDED: alpha is written too, and is the source's.
    fragColor = vec4(bright, texel.a);
}
