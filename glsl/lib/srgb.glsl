// Between stored sRGB values and linear light, for values in 0..1. The curved part of each is a
// minimax fit, within 0.11 of 255 levels, which on a CPU costs a fraction of pow().

vec3 toLight(vec3 c)
{
    vec3 curve = 0.001061 + c * (0.027955 + c * (0.563823 + c * (0.518292 - c * 0.111131)));
    return mix(curve, c / 12.92, step(c, vec3(0.04045)));
}

vec3 toStored(vec3 light)
{
    vec3 root = sqrt(light);
    vec3 curve = -0.077566 + 0.302121 * sqrt(root) + 0.827698 * root - 0.052253 * light;
    return mix(curve, 12.92 * light, step(light, vec3(0.0031308)));
}
