// What goes before a fragment shader that is traced. Each value that the shader gives a variable
// then passes through lw_watch(), and lw_report() takes the place of its colour.
//
// The overloads leave it to the compiler to know each value's type.

#define LW_UNCLAMPED

uniform int lw_site;    // which of the calls to report on
uniform vec2 lw_shift;  // from gl_FragCoord to the pixel that is meant, as the viewport is moved
uniform float lw_none;  // stands for a component that the value does not have
uniform vec2 lw_range;  // what is black and what is white in a picture; equal for plain numbers

vec4 lw_value;
int lw_size = 0;        // how many components it has: none until its line has run

void lw_keep(int site, vec4 value, int size)
{
    if (site == lw_site) {
        lw_value = value;
        lw_size = size;
    }
}

float lw_watch(int site, float x) { lw_keep(site, vec4(x), 1); return x; }
int   lw_watch(int site, int x)   { lw_keep(site, vec4(x), 1); return x; }
bool  lw_watch(int site, bool x)  { lw_keep(site, vec4(x), 1); return x; }
vec2  lw_watch(int site, vec2 x)  { lw_keep(site, vec4(x, 0, 0), 2); return x; }
ivec2 lw_watch(int site, ivec2 x) { lw_keep(site, vec4(x, 0, 0), 2); return x; }
bvec2 lw_watch(int site, bvec2 x) { lw_keep(site, vec4(x, 0, 0), 2); return x; }
vec3  lw_watch(int site, vec3 x)  { lw_keep(site, vec4(x, 0), 3); return x; }
ivec3 lw_watch(int site, ivec3 x) { lw_keep(site, vec4(x, 0), 3); return x; }
bvec3 lw_watch(int site, bvec3 x) { lw_keep(site, vec4(x, 0), 3); return x; }
vec4  lw_watch(int site, vec4 x)  { lw_keep(site, x, 4); return x; }
ivec4 lw_watch(int site, ivec4 x) { lw_keep(site, vec4(x), 4); return x; }
bvec4 lw_watch(int site, bvec4 x) { lw_keep(site, vec4(x), 4); return x; }
mat2  lw_watch(int site, mat2 x)  { lw_keep(site, vec4(x[0], x[1]), 4); return x; }

vec4 lw_report()
{
    if (lw_range.x == lw_range.y)
        return vec4(lw_size > 0 ? lw_value.x : lw_none, lw_size > 1 ? lw_value.y : lw_none,
                    lw_size > 2 ? lw_value.z : lw_none, lw_size > 3 ? lw_value.w : lw_none);

    // One component is grey, and two are red and green. Where there is no number, nothing shows.
    vec3 shade = (lw_value.xyz - lw_range.x) / (lw_range.y - lw_range.x);
    if (lw_size == 2)
        shade.z = 0.0;
    return lw_size > 0 && all(lessThan(abs(shade), vec3(2.0))) ? vec4(shade, 1.0) : vec4(0.0);
}
