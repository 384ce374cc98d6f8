// billboard3 as someone else might port it. Each macro has a default, and a mistake is another value.
uniform sampler2D picture;
in vec2 uv;
out vec4 color;

#ifndef PLACE
#define PLACE(pixel) (pixel / SIZE)
#endif
#ifndef TAP
#define TAP(third) ((third + 0.5) / 3.0)
#endif
#ifndef TEXEL
#define TEXEL(at) at
#endif
#ifndef MEAN
#define MEAN(c) c
#endif
#ifndef LUMINANCE
#define LUMINANCE(c) dot(c, vec3(1.0 / 3.0))
#endif
#ifndef STEP
#define STEP(l) (ceil(STEPS * l) / STEPS + BOOST)
#endif
#ifndef DISTANCE
#define DISTANCE(v) dot(v, v)
#endif
#ifndef RIM
#define RIM(d) smoothstep(RADIUS * RADIUS - TOLERANCE, RADIUS * RADIUS + TOLERANCE, d)
#endif
#ifndef GAP
#define GAP vec4(0.1, 0.1, 0.1, 1.0)
#endif

void main() {
    vec2 size = vec2(textureSize(picture, 0));
    vec2 pixel = uv * size;
    vec2 place = PLACE(pixel);
    vec3 mean = vec3(0.0);
    for (int i = 0; i < 9; i++) {
        vec2 third = vec2(i % 3, i / 3);
        vec2 texel = SIZE * (floor(place) + TAP(third));
        mean += texture(picture, (TEXEL(texel)) / size).rgb / 9.0;
    }
    mean = MEAN(mean);
    float luminance = LUMINANCE(mean);
    vec3 led = mean / max(luminance, 1e-9) * STEP(luminance);
    vec2 offset = abs(fract(place) - 0.5);
    float distance = DISTANCE(offset);
    color = mix(vec4(led, 1.0), GAP, RIM(distance));
}
