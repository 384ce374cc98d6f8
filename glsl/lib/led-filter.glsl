// An LED's mask as one pixel sees it, from any distance and at any angle.
//
// Needs: vec3 ledShape(vec2 inCell, vec2 rim).
//
// Both means are taken over a Fibonacci lattice. It gives every tap its own row and column, and
// the first detail that it mistakes for flat is far finer than a square grid's.

#ifndef LEDWALL_LED_FILTER
#define LEDWALL_LED_FILTER

// The share of a whole cell that is lit, per channel.
vec3 ledCoverage(vec2 rim)
{
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 987; i++)
        sum += ledShape(fract((vec2(1.0, 610.0) * float(i) + 0.5) / 987.0), rim);
    return sum / 987.0;
}

// How much of the mask's contrast to give up, for a pixel that spans `footprint` cells. Under two
// pixels an LED cannot be drawn, and towards one its pattern turns into broad moire.
vec2 ledFade(vec2 footprint)
{
    return smoothstep(0.5, 0.8, footprint);
}

// The mean of the mask over the parallelogram at `place` whose sides are `across` and `up`, all
// in cells. An axis that has faded is averaged over one whole cell, while the other stays sharp.
vec3 ledMaskOver(vec2 place, vec2 across, vec2 up, vec2 fade, vec2 rim)
{
    across = mix(across, vec2(1.0, 0.0), fade);
    up = mix(up, vec2(0.0, 1.0), fade);
    vec2 inCell = fract(place);
    vec3 sum = vec3(0.0);
    for (int i = 0; i < 34; i++) {
        vec2 tap = fract((vec2(1.0, 21.0) * float(i) + 0.5) / 34.0) - 0.5;
        sum += ledShape(fract(inCell + tap.x * across + tap.y * up), rim);
    }
    return sum / 34.0;
}

// What both axes have lost is a plain blend to the coverage. Only the rest widens the filter,
// since a filter between half a cell and a whole one lets the first overtone back in.
vec3 ledMaskFaded(vec2 place, vec2 across, vec2 up, vec2 fade, vec3 coverage, vec2 rim)
{
    float both = min(fade.x, fade.y);
    vec2 rest = (fade - both) / max(1.0 - both, 1.0e-6);
    return mix(ledMaskOver(place, across, up, rest, rim), coverage, both);
}

// The mask in perspective. across and up are how `place` changes from one pixel to the next.
vec3 ledMaskSlanted(vec2 place, vec2 across, vec2 up, vec3 coverage, vec2 rim)
{
    // A pixel is the same with its sides swapped or reversed. Choose the way that is nearest to
    // the cell's own axes, or fading towards those would pass through a pixel of no size.
    bool turned = abs(across.x * up.y) < abs(across.y * up.x);
    vec2 first = turned ? up : across;
    vec2 second = turned ? across : up;
    first *= first.x < 0.0 ? -1.0 : 1.0;
    second *= second.y < 0.0 ? -1.0 : 1.0;

    // Near two pixels an LED, the first overtone would show as broad bands. A mean over half a
    // cell cancels it.
    vec2 width = vec2(first.x, second.y);
    width = mix(width, vec2(0.5), smoothstep(0.36, 0.44, width) * (1.0 - smoothstep(0.55, 0.62, width)));
    first.x = width.x;
    second.y = width.y;

    vec2 fade = ledFade(sqrt(across * across + up * up));
    return ledMaskFaded(place, first, second, fade, coverage, rim);
}

// How many cells to average over, square-on. Where an LED is a few pixels and a fraction, its first
// overtone beats against the pixels and makes the dots uneven. A mean over half a cell cancels it.
vec2 ledEvenWidth(vec2 footprint)
{
    vec2 fraction = step(0.01, abs(fract(1.0 / footprint + 0.5) - 0.5));
    return mix(footprint, max(footprint, 0.5), fraction * smoothstep(0.18, 0.28, footprint));
}

// The mask seen square-on, where a pixel spans `footprint` cells.
vec3 ledMaskFlat(vec2 place, vec2 footprint, vec3 coverage, vec2 rim)
{
    vec2 width = ledEvenWidth(footprint);
    return ledMaskFaded(place, vec2(width.x, 0.0), vec2(0.0, width.y), ledFade(footprint), coverage, rim);
}

#endif
