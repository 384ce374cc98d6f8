// A blur along one axis.
//
// Needs: vec4 highlights(vec2 uv), clamped to the edge, and bilinear if the taps are paired.

#ifndef LEDWALL_BLUR
#define LEDWALL_BLUR

// A kernel is (radius, falloff). The tap at distance x weighs falloff^(x * x), and a fraction in
// the radius weakens the outermost tap. Both take sigma in source pixels, and how many drawn
// pixels one of those covers.
vec2 gaussianKernel(float sigma, float scale)
{
    float drawn = max(sigma * scale, 0.1);
    return vec2(ceil(3.0 * drawn), exp(-0.5 / (drawn * drawn)));
}

vec2 boxKernel(float sigma, float scale)
{
    return vec2(max((floor(sqrt(3.0) * sigma + 0.5) + 0.5) * scale - 0.5, 0.0), 1.0);
}

// Those two for a picture that has been shrunk by a factor, and will be stretched back. Each of
// these steps is a tent, which blurs by a variance of a sixth of a texel squared. The first round
// of blur leaves that much out; `again` is 1 for any later one.
vec2 shrunkGaussianKernel(float sigma, float scale, float factor, float again)
{
    if (factor < 1.5)
        return gaussianKernel(sigma, scale);
    float reduced = sigma * scale / factor;
    float variance = max(reduced * reduced - (1.0 - again) / 3.0, 0.01);
    return vec2(max(3.0 * sqrt(variance) - 0.5, 0.0), exp(-0.5 / variance));
}

vec2 shrunkBoxKernel(float sigma, float scale, float factor)
{
    return boxKernel(sigma, scale / factor);
}

vec3 bothSides(vec2 uv, vec2 offset, vec4 bounds)
{
    return highlights(clamp(uv - offset, bounds.xy, bounds.zw)).rgb +
           highlights(clamp(uv + offset, bounds.xy, bounds.zw)).rgb;
}

// texel is one step along the axis. No tap leaves the rectangle from bounds.xy to bounds.zw.
// A paired tap falls between two texels and reads both, which halves the work on a GPU. On a CPU
// it costs more than two nearest ones.
vec3 blur(vec2 uv, vec2 texel, vec2 kernel, vec4 bounds, bool paired)
{
    vec3 sum = highlights(clamp(uv, bounds.xy, bounds.zw)).rgb;
    float total = 1.0;

    // From one tap to the next the weight changes by a ratio, which itself changes by a constant.
    float weight = 1.0;
    float ratio = kernel.y;
    float change = kernel.y * kernel.y;

    for (int i = 0; i < 8192; i++) {
        float x = 2.0 * float(i) + 1.0;
        if (x >= kernel.x + 1.0)
            break;

        float inner = weight * ratio;
        weight = inner * ratio * change;
        ratio *= change * change;
        inner *= min(kernel.x + 1.0 - x, 1.0);
        float outer = weight * clamp(kernel.x - x, 0.0, 1.0);

        float both = inner + outer;
        if (paired)
            sum += both * bothSides(uv, (x + outer / max(both, 1.0e-20)) * texel, bounds);
        else
            sum += inner * bothSides(uv, x * texel, bounds) + outer * bothSides(uv, (x + 1.0) * texel, bounds);
        total += 2.0 * both;
    }
    return sum / total;
}

#endif
