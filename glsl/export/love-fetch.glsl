// Where Texel is a function, as on phones, it rounds its coordinates to medium precision. So
// call what Texel calls, whose name has been hidden.
#ifdef love_texture2D
#undef texture
#define LEDWALL_FETCH love_texture2D
#else
#define LEDWALL_FETCH Texel
#endif
