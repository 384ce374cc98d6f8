// Darkens the scenery by as much as bloom is going to brighten it, as a camera's exposure would.
// Otherwise a bright sky glows onto itself, clips in blue and green, and turns cyan.

uniform sampler2D picture;
uniform float threshold;
uniform float slope;  // on a flat colour u, bloom's glow is slope * (u - threshold)
uniform bool screen;  // how bloom blends

void main()
{
    vec4 texel = texture2D(picture, gl_TexCoord[0].st);

    // u + glow, or u + glow (1 - u), is to be the texel: a u^2 - b u + c = 0.
    float a = screen ? slope : 0.0;
    float b = 1.0 + slope + a * threshold;
    vec3 c = texel.rgb + slope * threshold;
    vec3 u = 2.0 * c / (b + sqrt(max(b * b - 4.0 * a * c, 0.0)));

    gl_FragColor = vec4(min(u, texel.rgb), texel.a);
}
