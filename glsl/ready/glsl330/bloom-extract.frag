#version 330 core
// Bloom, step 1 of 3: keep what is brighter than the threshold, stretched back to 0..1.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 3,
// which names the three steps and prints no code.
//
// Generated from ledwall's glsl/tutorial/bloom-extract.frag.

in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D scene;
uniform float threshold;

void main()
{
    vec4 texel = texture(scene, texCoord);

    // What cannot be seen casts no glow.
    vec3 light = texel.rgb * texel.a;

    vec3 highlights = max(light - threshold, 0.0) / max(1.0 - threshold, 1.0e-6);
    fragColor = vec4(highlights, 1.0);
}
