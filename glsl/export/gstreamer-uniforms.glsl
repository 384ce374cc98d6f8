varying vec2 v_texcoord;
uniform sampler2D tex;       // the pictures that this pass needs, one above the other
uniform float width, height; // of the frame that it draws
uniform float sourceWidth, sourceHeight, outputWidth, outputHeight;
vec2 sourceSize, outputSize, stackSize;
