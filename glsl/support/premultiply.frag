#version 110
// Weights colour by alpha, so that filtering cannot spread what hides under alpha 0.

uniform sampler2D scene;

void main()
{
    vec4 texel = texture2D(scene, gl_TexCoord[0].st);
    gl_FragColor = vec4(texel.rgb * texel.a, texel.a);
}
