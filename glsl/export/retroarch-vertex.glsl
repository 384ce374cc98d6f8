#if defined(VERTEX)

#if __VERSION__ >= 130
in vec4 VertexCoord;
in vec4 TexCoord;
out vec2 texCoord;
#else
attribute vec4 VertexCoord;
attribute vec4 TexCoord;
varying vec2 texCoord;
#endif
uniform mat4 MVPMatrix;

void main()
{
    texCoord = TexCoord.xy;
    gl_Position = MVPMatrix * VertexCoord;
}

#elif defined(FRAGMENT)
