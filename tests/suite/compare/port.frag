// billboard3 as someone else might port it. Each macro is one of their mistakes.
uniform sampler2D picture;
in vec2 uv;
out vec4 color;

#ifndef ROUND
#define ROUND ceil
#endif
#ifndef SAMPLES_OFF
#define SAMPLES_OFF vec2(0.0)
#endif
#ifndef UV_OFF
#define UV_OFF vec2(0.0)
#endif
#ifndef WEIGHTS
#define WEIGHTS vec3(1.0 / 3.0)
#endif
#ifndef DISTANCE
#define DISTANCE(v) dot(v, v)
#endif

void main() {
    vec2 size = vec2(textureSize(picture, 0));
    vec2 place = (uv * size + UV_OFF) / 8.0;
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 9; i++) {
        vec2 tap = floor(place) + (vec2(i % 3, i / 3) + 0.5) / 3.0;
        sum += texture(picture, (8.0 * tap + SAMPLES_OFF) / size).rgb;
    }
    float luminance = dot(sum / 9.0, WEIGHTS);
    vec3 led = sum / 9.0 / max(luminance, 1e-9) * ROUND(12.0 * luminance) / 12.0;
    vec2 offset = abs(fract(place) - 0.5);
    float gap = smoothstep(0.45 * 0.45 - 0.1, 0.45 * 0.45 + 0.1, DISTANCE(offset));
    color = vec4(mix(led, vec3(0.1), gap), 1.0);
}
