#version 100
// Levels: stretch a range of input to 0..1, bend it, and fit it into a range of output.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 4.
//
// Generated from ledwall's glsl/tutorial/levels.frag.

#if defined(GL_ES) && defined(GL_FRAGMENT_PRECISION_HIGH)
precision highp float;
precision highp int;
precision highp sampler2D;
#elif defined(GL_ES)
precision mediump float;
#endif

varying vec2 texCoord;

uniform sampler2D scene;

uniform float minInput;  // this and anything darker becomes minOutput
uniform float maxInput;  // this and anything brighter becomes maxOutput
uniform float gamma;     // above 1 lifts the middle tones
uniform float minOutput;
uniform float maxOutput;

void main()
{
    vec4 texel = texture2D(scene, texCoord);
    vec3 color = texel.rgb;

    // The input range becomes 0..1.
    // MENDED, by the host: it refuses a maxInput that is not above minInput.
    color = min(max(color - minInput, 0.0) / (maxInput - minInput), 1.0);

    // Gamma bends the tones between.
    color = pow(color, vec3(1.0 / gamma));

    // And 0..1 becomes the output range.
    color = mix(vec3(minOutput), vec3(maxOutput), color);

    // MENDED: alpha is written too, and is the source's.
    gl_FragColor = vec4(color, texel.a);
}
