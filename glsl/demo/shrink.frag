// The mean of four by four texels, from four bilinear taps.

uniform sampler2D picture;
uniform vec2 texel;

void main()
{
    vec2 uv = gl_TexCoord[0].st, other = vec2(texel.x, -texel.y);
    gl_FragColor = 0.25 * (texture2D(picture, uv - texel) + texture2D(picture, uv + texel) +
                           texture2D(picture, uv - other) + texture2D(picture, uv + other));
}
