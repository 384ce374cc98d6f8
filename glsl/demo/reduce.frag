// One axis of a reduction: a Gaussian mean of the texels round each pixel's place.

uniform sampler2D picture;
uniform vec2 axis;   // (1, 0) or (0, 1)
uniform float count; // texels along it
uniform float sigma; // in texels

const int MOST_TAPS = 1024;

void main()
{
    vec2 uv = gl_TexCoord[0].st;
    float centre = dot(uv, axis) * count, reach = 2.7 * sigma + 0.5;

    // Under a wide bell, a bilinear tap between two texels does for both.
    float stride = sigma > 1.5 ? 2.0 : 1.0;
    float place = stride * (floor((centre - reach) / stride) + 0.5);

    vec4 sum = vec4(0.0);
    float total = 0.0;
    for (int tap = 0; tap < MOST_TAPS; tap++) {
        if (place > centre + reach)
            break;
        float away = place - centre, weight = exp(-0.5 * away * away / (sigma * sigma));
        vec4 texel = texture2D(picture, uv + axis * away / count);
        sum += weight * vec4(texel.rgb * texel.a, texel.a);
        total += weight;
        place += stride;
    }
    gl_FragColor = vec4(sum.rgb / max(sum.a, 1.0e-6), sum.a / total);
}
