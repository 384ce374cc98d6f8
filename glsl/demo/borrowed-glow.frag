// For a close-up: adds what bloom did to the whole picture at a lower resolution.

uniform sampler2D sharp;       // the view, without bloom
uniform sampler2D withGlow;    // the whole picture
uniform sampler2D withoutGlow;
uniform vec2 viewSize;

void main()
{
    vec2 uv = gl_TexCoord[0].st;
    gl_FragColor = texture2D(sharp, gl_FragCoord.xy / viewSize)
                 + texture2D(withGlow, uv) - texture2D(withoutGlow, uv);
}
