#version 110
// Draws a picture as it is.

uniform sampler2D scene;

void main()
{
    gl_FragColor = texture2D(scene, gl_TexCoord[0].st);
}
