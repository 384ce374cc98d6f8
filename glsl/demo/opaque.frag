// A picture's colours, with no regard for its alpha.

uniform sampler2D picture;

void main()
{
    gl_FragColor = vec4(texture2D(picture, gl_TexCoord[0].st).rgb, 1.0);
}
