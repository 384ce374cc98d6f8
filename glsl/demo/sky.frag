// The sky and, under the horizon, its mirror image for the wet ground to show.

uniform sampler2D noise;

void main()
{
    vec3 ray = normalize(position);
    ray.y = abs(ray.y);

    float low = 1.0 - ray.y;
    low *= low;
    low *= low;
    float sunward = max(dot(ray, toSun), 0.0);
    sunward *= sunward;
    vec3 color = mix(zenith, haze, low) + 0.45 * sunlight * sunward * sunward;

    vec2 field = ray.xz / (1.0 + ray.y) * 420.0;
    float star = ramp(0.985, 1.0, hash(floor(field))) * ramp(0.3, 0.1, length(fract(field) - 0.5));
    color += star * ramp(0.6, 1.0, night) * (1.0 - low);

    // A flat layer, whose thick parts are in their own shade.
    float density = tiled(noise, 0.16 * ray.xz / (ray.y + 0.16) + 0.3).r;
    vec3 cloud = mix(0.75 * haze + 0.62 * sunlight, 0.62 * haze + 0.3 * zenith,
                     ramp(0.56, 0.8, density));
    color = mix(color, cloud, 0.85 * smoothstep(0.5, 0.66, density) * ramp(0.0, 0.15, ray.y));

    gl_FragColor = vec4(color + dither(), 0.0);
}
