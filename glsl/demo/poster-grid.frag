// The middle of the poster: a grid that races toward the viewer. See poster-sky.frag for the units.

uniform float time;
uniform float top; // the horizon

void main()
{
    float x = gl_TexCoord[0].s, down = gl_TexCoord[0].t - top + 2.5;

    // Each zigzag is scaled by its own slope, so that lines keep their width in the distance.
    float rails = ramp(0.85, 0.45, 0.5 * zigzag(0.9 * x / down) * down / length(vec2(0.9, x / down)));
    float ties = ramp(0.7, 0.35, zigzag(30.0 / down + 1.1 * time) * down * down / 60.0);

    vec3 ground = vec3(0.14, 0.0, 0.26) * ramp(8.0, 2.0, down)
                + vec3(0.6, 0.25, 0.0) * ramp(13.0, 0.0, abs(x)) * ramp(8.0, 2.0, down);
    vec3 line = mix(vec3(1.0, 0.12, 0.75), vec3(0.1, 0.9, 1.0), ramp(7.0, 15.0, down));
    gl_FragColor = vec4(mix(ground, line, max(rails, ties) * ramp(3.5, 8.0, down)), 1.0);
}
