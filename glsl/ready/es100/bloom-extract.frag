#version 100
// Bloom, step 1 of 3: keep what is brighter than the threshold, stretched back to 0..1.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 3,
// which names the three steps and prints no code.
//
// Generated from ledwall's glsl/tutorial/bloom-extract.frag.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

varying vec2 texCoord;

uniform sampler2D scene;
uniform float threshold;

void main()
{
    vec4 texel = texture2D(scene, texCoord);

    // What cannot be seen casts no glow.
    vec3 light = texel.rgb * texel.a;

    vec3 highlights = max(light - threshold, 0.0) / max(1.0 - threshold, 1.0e-6);
    gl_FragColor = vec4(highlights, 1.0);
}
