#version 330 core
// The vertex stage shared by every shader in this folder. It places the quad and hands its
// texture coordinate on; all of the work happens per fragment.
//
// After Jason Gorski's LED Shader Tutorial, http://www.lighthouse3d.com/opengl/ledshader
//
// Generated from ledwall's glsl/tutorial/quad.vert.

in vec2 corner; // of the quad, from -1 to 1
out vec2 texCoord;

void main()
{
    texCoord = 0.5 * corner + 0.5;
    gl_Position = vec4(corner, 0.0, 1.0);
}
