#version 110
// Flattens a picture for an LED wall, where transparent means unlit.

uniform sampler2D scene;

void main()
{
    vec4 texel = texture2D(scene, gl_TexCoord[0].st);
    gl_FragColor = vec4(texel.rgb * texel.a, 1.0);
}
