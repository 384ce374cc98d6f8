// The first and last steps of bloom. blur.glsl is the one between.
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com

#ifndef LEDWALL_BLOOM
#define LEDWALL_BLOOM

// What is brighter than the threshold.
vec3 excessOver(vec4 color, float threshold)
{
    return max(color.rgb * color.a - threshold, 0.0);
}

vec3 addGlow(vec3 light, vec3 glow)
{
    return min(light + glow, 1.0);
}

vec3 screenGlow(vec3 light, vec3 glow)
{
    return 1.0 - (1.0 - light) * (1.0 - min(glow, 1.0));
}

// Premultiplied light as a straight colour, with just enough alpha to carry it. Any more would
// show as a dark halo.
vec4 carryLight(vec3 light, float alpha)
{
    alpha = max(alpha, max(light.r, max(light.g, light.b)));
    return vec4(light / max(alpha, 1.0e-6), alpha);
}

#endif
