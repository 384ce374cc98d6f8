#version 300 es
// Curves: each channel is an address into the same channel of a ramp.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 5.
//
// Generated from ledwall's glsl/tutorial/curves.frag.

precision highp float;
precision highp int;
precision highp sampler2D;

in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D scene;

// Bilinear, clamped to the edge. Inputs 0 and 1 land on the ramp's outer edges, half a texel
// beyond its first and last values, so stretch a short ramp to a few thousand texels first.
uniform sampler2D ramp;

void main()
{
    vec4 texel = texture(scene, texCoord);
    vec3 color = texel.rgb;

    vec3 outColor = vec3(texture(ramp, vec2(color.r, 0.0)).r,
                         texture(ramp, vec2(color.g, 0.0)).g,
                         texture(ramp, vec2(color.b, 0.0)).b);

    // MENDED: alpha is written too, and is the source's.
    fragColor = vec4(outColor, texel.a);
}
