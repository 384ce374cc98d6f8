#version 110
// Levels: stretch a range of input to 0..1, bend it, and fit it into a range of output.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 4.

uniform sampler2D scene;

uniform float minInput;  // this and anything darker becomes minOutput
uniform float maxInput;  // this and anything brighter becomes maxOutput
uniform float gamma;     // above 1 lifts the middle tones
uniform float minOutput;
uniform float maxOutput;

void main()
{
    vec4 texel = texture2D(scene, gl_TexCoord[0].st);
    vec3 color = texel.rgb;

    // MENDED, by the host: it refuses a maxInput that is not above minInput.
    vec3 stretched = min(max(color - minInput, 0.0) / (maxInput - minInput), 1.0);

    vec3 bent = pow(stretched, vec3(1.0 / gamma));

    vec3 fitted = mix(vec3(minOutput), vec3(maxOutput), bent);

    // MENDED: alpha is written too, and is the source's.
    gl_FragColor = vec4(fitted, texel.a);
}
