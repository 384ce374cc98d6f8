#if __VERSION__ >= 130
#define texture2D texture
in vec2 texCoord;
out vec4 FragColor;
#else
#define FragColor gl_FragColor
varying vec2 texCoord;
#endif
