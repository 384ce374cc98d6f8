#version 110
// The vertex stage shared by every shader in this folder. It places the quad and hands its
// texture coordinate on; all of the work happens per fragment.
//
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader

void main()
{
    gl_TexCoord[0] = gl_MultiTexCoord0;
    gl_Position = ftransform();
}
