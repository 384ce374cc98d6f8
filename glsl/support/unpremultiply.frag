#version 110
// Undoes premultiply.frag after filtering.

uniform sampler2D scene;

void main()
{
    vec4 texel = texture2D(scene, gl_TexCoord[0].st);
    gl_FragColor = vec4(texel.rgb / max(texel.a, 1.0e-6), texel.a);
}
