// Wet paving. Alpha is how much it mirrors: that much stays of the upside-down world drawn before
// it, and spill.frag reads it later.

uniform sampler2D noise;
uniform vec3 cabinet; // half width, bottom, top
uniform vec3 footing; // the centre of the right one
uniform vec3 footingHalf;

void main()
{
    float reach = eye.y / max(-position.y, 1.0e-4);
    vec2 place = eye.xz + reach * position.xz;
    float range = reach * length(position);
    float near = ramp(60.0, 4.0, range);

    vec4 grain = tiled(noise, place / 23.0);
    float puddle = mix(0.5, smoothstep(0.44, 0.56, grain.g), near);

    vec2 slabs = place / 1.5;
    vec2 toJoint = 0.5 - abs(fract(slabs) - 0.5);
    float joint = ramp(0.016, 0.008, min(toJoint.x, toJoint.y)) * near;
    float stone = 1.0 + near * (0.2 * hash(floor(slabs)) + 0.14 * grain.b - 0.17) - 0.55 * joint;

    // Where the way to the sun crosses the billboard's plane.
    float way = -place.y / toSun.z;
    vec2 crossing = vec2(place.x, 0.0) + way * toSun.xy;
    float inside = min(cabinet.x - abs(crossing.x),
                       min(crossing.y - cabinet.y, cabinet.z - crossing.y));
    vec3 light = skylight + sunlight * (0.3 + toSun.y) * ramp(0.1, -0.1, inside);
    vec3 color = vec3(0.43, 0.41, 0.4) * stone * light * (1.0 - 0.35 * puddle);
    color = mix(color, haze, ramp(15.0, 220.0, range));

    // The footings hide the sky from the ground round them, which is dry under the cabinet too.
    float toFooting = length(max(abs(vec2(abs(place.x), place.y) - footing.xz) - footingHalf.xz, 0.0));
    color *= 1.0 - 0.8 / (1.0 + 1.6 * toFooting * toFooting);
    float wet = smoothstep(0.5, 7.0, toFooting);

    float grazing = 1.0 - eye.y / range;
    float mirror = mix(0.26, 0.78, puddle) * (0.35 + 0.65 * grazing * grazing)
                 * (1.0 - 0.7 * joint) * (0.9 + 0.2 * grain.b * near);
    mirror = max(mirror * mix(0.15, 1.0, wet), 0.06);
    gl_FragColor = vec4(color * (1.0 - mirror) + dither(), mirror);
}
