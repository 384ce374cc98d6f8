#version 100
// Curves: each channel is an address into the same channel of a ramp.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 5.
//
// Generated from ledwall's glsl/tutorial/curves.frag.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

varying vec2 texCoord;

uniform sampler2D scene;

// Bilinear, clamped to the edge. Inputs 0 and 1 land on the ramp's outer edges, half a texel
// beyond its first and last values, so stretch a short ramp to a few thousand texels first.
uniform sampler2D ramp;

void main()
{
    vec4 texel = texture2D(scene, texCoord);
    vec3 color = texel.rgb;

    vec3 outColor = vec3(texture2D(ramp, vec2(color.r, 0.0)).r,
                         texture2D(ramp, vec2(color.g, 0.0)).g,
                         texture2D(ramp, vec2(color.b, 0.0)).b);

    // MENDED: alpha is written too, and is the source's.
    gl_FragColor = vec4(outColor, texel.a);
}
