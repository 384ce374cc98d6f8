#version 110
// What stands in for a fragment shader's built-in inputs. See fixed-function.vert.

varying vec4 lw_TexCoord[1];
varying vec4 lw_FrontColor;
varying vec4 lw_FrontSecondaryColor;
varying float lw_FogFragCoord;

#define lw_Color clamp(lw_FrontColor, 0.0, 1.0)
#define lw_SecondaryColor clamp(lw_FrontSecondaryColor, 0.0, 1.0)
