// For a close-up: does to the view what bloom did to the whole picture at a lower resolution.

uniform sampler2D sharp;    // the view, without bloom
uniform sampler2D withGlow; // the whole picture
uniform sampler2D withoutGlow;
uniform vec2 viewSize;
uniform bool screen;        // how bloom blends

void main()
{
    vec4 color = texture2D(sharp, gl_FragCoord.xy / viewSize);
    vec4 before = texture2D(withoutGlow, gl_TexCoord[0].st);
    vec4 gain = texture2D(withGlow, gl_TexCoord[0].st) - before;

    // The screen blend fills a share of the way to white, whatever the colour under it.
    if (screen)
        gain.rgb *= (1.0 - color.rgb) / max(1.0 - before.rgb, 1.0 / 255.0);
    gl_FragColor = color + gain;
}
