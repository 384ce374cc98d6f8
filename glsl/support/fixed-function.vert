#version 110
// What stands in for a vertex shader's built-ins, on a context that has no fixed functions. The
// translator renames gl_NAME to lw_NAME, and copies the lines that a shader needs from here.
// So each declaration keeps to one line, and stands before its first use.

attribute vec2 lw_Corner; // of the quad, from -1 to 1
uniform vec4 lw_Window;   // the texture coordinate at the lower left, and the way to the upper right

#define lw_Vertex vec4(lw_Corner, 0.0, 1.0)
#define lw_MultiTexCoord0 vec4(lw_Window.xy + lw_Window.zw * (0.5 * lw_Corner + 0.5), 0.0, 1.0)

// The other attributes keep the values that GL starts with.
const vec4 lw_Color = vec4(1.0);
const vec4 lw_SecondaryColor = vec4(0.0, 0.0, 0.0, 1.0);
const vec3 lw_Normal = vec3(0.0, 0.0, 1.0);
const float lw_FogCoord = 0.0;

// The modelview matrix places the quad by itself.
uniform mat4 lw_ModelViewProjectionMatrix;
#define lw_ModelViewMatrix lw_ModelViewProjectionMatrix
const mat4 lw_ProjectionMatrix = mat4(1.0);
const mat3 lw_NormalMatrix = mat3(1.0);
mat4 lw_TextureMatrix[8]; // filled in before main(), as an array can have no initializer

vec4 lw_ftransform() { return lw_ModelViewProjectionMatrix * lw_Vertex; }

varying vec4 lw_TexCoord[1]; // longer if either stage needs more
varying vec4 lw_FrontColor;
varying vec4 lw_FrontSecondaryColor;
varying float lw_FogFragCoord;

// With no two-sided lighting and no clip planes, nothing reads these.
vec4 lw_BackColor;
vec4 lw_BackSecondaryColor;
vec4 lw_ClipVertex;
