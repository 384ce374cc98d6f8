// The foot of the poster: amber text on true black. See poster-sky.frag for the units.

uniform sampler2D lettering; // the text is in rows 8 to 14
uniform vec2 letteringSize;
uniform float top;
uniform float scrolled;      // how many columns the text has moved

void main()
{
    vec2 place = (gl_TexCoord[0].st + vec2(scrolled, 7.0 - top)) / letteringSize;
    float written = texture2D(lettering, vec2(fract(place.x), place.y)).r;
    gl_FragColor = vec4(written * vec3(1.0, 0.68, 0.05), 1.0);
}
