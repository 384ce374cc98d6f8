// Stripes and spots that filter themselves. Each is a difference of its own integral, so a pixel
// of any size gets the true mean under it.

#ifndef LEDWALL_LED_BANDS
#define LEDWALL_LED_BANDS

// How many bands lie below x. Each is centred on a whole number. A soft one is the bell
// (1 - t * t)^5, which is so near a Gaussian that two of them, crossed, make a round spot.
vec3 bandsBelow(vec3 x, float width, float soft)
{
    vec3 nearest = floor(x + 0.5);
    vec3 t = clamp(2.0 * (x - nearest) / width, -1.0, 1.0), s = t * t;
    vec3 bell = t * (693.0 + s * (-1155.0 + s * (1386.0 + s * (-990.0 + s * (385.0 - 63.0 * s))))) / 256.0;
    return nearest + 0.5 * mix(t, bell, soft);
}

// The mean of those bands under a pixel, at three places. They are 1 at their centres, and flat,
// or with `soft` at 1 bell-shaped. Under two pixels apart they fade, as ledFade() has the mask do.
vec3 ledBands(vec3 x, float footprint, float width, float soft)
{
    width = clamp(width, 1.0e-6, 1.0);
    float reach = 0.5 * max(footprint, 0.01 * width);
    x -= floor(x + 0.5);
    vec3 density = (bandsBelow(x + reach, width, soft) - bandsBelow(x - reach, width, soft)) / (2.0 * reach);
    return mix(density, vec3(1.0), smoothstep(0.5, 0.8, footprint)) * width / mix(1.0, 693.0 / 256.0, soft);
}

// A spot in each cell for each of red, green and blue. Green's is central, and `apart` leads from
// one to the next.
vec3 ledSpots(vec2 place, vec2 footprint, vec2 size, vec2 apart, float soft)
{
    vec2 fromCentre = fract(place) - 0.5;
    vec3 order = vec3(-1.0, 0.0, 1.0);
    return ledBands(fromCentre.x - order * apart.x, footprint.x, size.x, soft) *
           ledBands(fromCentre.y - order * apart.y, footprint.y, size.y, soft);
}

#endif
