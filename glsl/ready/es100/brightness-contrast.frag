#version 100
// Brightness and contrast: scale each channel about middle grey, then shift it.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 5.
//
// Generated from ledwall's glsl/tutorial/brightness-contrast.frag.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

varying vec2 texCoord;

uniform float brightness; // 0 changes nothing
uniform float contrast;   // 1 changes nothing, 0 leaves flat grey
uniform sampler2D scene;

void main()
{
    vec4 texel = texture2D(scene, texCoord);
    vec3 color = texel.rgb;

    vec3 colorContrasted = contrast * (color - 0.5) + 0.5;
    vec3 bright = colorContrasted + brightness;

    // MENDED: alpha is written too, and is the source's.
    gl_FragColor = vec4(bright, texel.a);
}
