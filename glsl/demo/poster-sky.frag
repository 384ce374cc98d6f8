// The top of the poster: its title, and a striped sun behind hills. The texture coordinate counts
// LEDs of the default size, from the middle of the top edge.

uniform sampler2D lettering; // the title is in rows 0 to 6
uniform vec2 letteringSize;
uniform float time;
uniform float bottom;        // the horizon

void main()
{
    vec2 p = gl_TexCoord[0].st;
    float low = ramp(10.0, bottom, p.y);
    vec3 color = low * (0.4 + 0.6 * low) * vec3(0.95 * low, 0.2 * low * low * low, 1.25 - 0.8 * low);

    float luck = hash(floor(p));
    float twinkle = step(0.985, luck) * zigzag(0.3 * time + 917.0 * luck);
    color += twinkle * (1.0 - low) * vec3(0.6, 0.7, 0.9);

    float gaps = 0.7 * ramp(21.0, bottom, p.y) - 0.08;
    float stripe = ramp(-0.08, 0.08, zigzag(p.y / 3.5 + 0.4 * time) - gaps);
    vec3 sun = mix(vec3(1.0, 0.98, 0.45), vec3(1.0, 0.42, 0.1), ramp(19.0, bottom, p.y));
    vec2 fromSun = p - vec2(0.0, 31.5);
    color = mix(color, sun, stripe * ramp(200.0, 192.0, dot(fromSun, fromSun)));

    float x = p.x + 1.5 * time;
    float ridge = 6.5 * zigzag(x / 23.0) + 3.5 * zigzag(x / 9.7) + 1.0;
    float under = p.y - bottom + ridge * ramp(12.0, 42.0, abs(p.x));
    vec3 hill = mix(vec3(0.1, 0.8, 1.0), vec3(0.02, 0.03, 0.2), ramp(0.6, 1.8, under));
    color = mix(color, hill, ramp(0.0, 0.2, under));

    // The title has two LEDs to a dot. A glint crosses it now and then.
    vec2 place = (p - vec2(-41.0, 2.0)) / 2.0;
    float glint = ramp(7.0, 1.0, abs(p.x + 0.6 * p.y + 130.0 - 260.0 * fract(time / 5.0)));
    vec3 ink = mix(vec3(1.0), vec3(0.05, 0.65, 1.0), ramp(1.0, 7.0, place.y) * (1.0 - glint));
    float written = step(0.0, min(place.x, place.y)) * step(place.y, 7.0)
                  * texture2D(lettering, place / letteringSize).r;

    gl_FragColor = vec4(mix(color, ink, written), 1.0);
}
