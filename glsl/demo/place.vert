#version 110
// Places the quad, and spans `position` over it: a point of the world on a solid's face, and the
// ray from the eye on a quad that covers the view.

uniform vec3 centre;
uniform vec3 across;
uniform vec3 up;

varying vec3 position;

void main()
{
    position = centre + gl_Vertex.x * across + gl_Vertex.y * up;
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_Position = ftransform();
}
