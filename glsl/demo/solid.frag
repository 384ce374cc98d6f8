// One face of a box: a part of the billboard's frame, or a tower with windows.

uniform vec3 normal;
uniform vec3 paint;
uniform float occupied; // the share of windows lit at night; 0 for no windows

void main()
{
    float height = abs(position.y); // the mirror image is drawn under the ground
    vec3 light = skylight * (0.85 + 0.25 * normal.y) + sunlight * max(dot(normal, toSun), 0.0);
    vec3 color = paint * light;

    vec2 rooms = vec2(position.x * normal.z + position.z * normal.x, height) / vec2(1.7, 2.6);
    vec2 inRoom = abs(fract(rooms) - 0.5);
    float window = step(inRoom.x, 0.33) * step(inRoom.y, 0.24) * ceil(occupied)
                 * (1.0 - abs(normal.y));
    float luck = hash(floor(rooms));
    color = mix(color, (0.3 + 0.25 * luck) * mix(zenith, haze, 0.4) + 0.3 * color, 0.8 * window);

    // The air is thickest at street level.
    float fog = ramp(30.0, 520.0, distance(position, eye)) * (1.0 + 0.9 * ramp(45.0, 0.0, height));
    color = mix(color, haze, min(fog, 0.92));

    // Lamps come on one by one as the night falls.
    float tint = fract(luck * 37.0);
    vec3 lamp = mix(vec3(0.62, 0.42, 0.18), vec3(0.3, 0.42, 0.55), step(0.78, tint));
    color += window * step(luck, occupied * ramp(0.3, 0.9, night)) * lamp
           * (0.35 + 0.65 * fract(tint * 11.0)) * (1.0 - 0.7 * fog);

    gl_FragColor = vec4(color + dither(), 0.0);
}
