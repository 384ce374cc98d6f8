// Direct3D must unroll a loop that samples with implicit gradients, and gives up on long ones.
#if __VERSION__ >= 130
#define LEDWALL_FETCH(picture, at) textureLod(picture, at, 0.0)
#else
#define LEDWALL_FETCH(picture, at) texture(picture, at)
#endif
