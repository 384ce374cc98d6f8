// Baked once: tiling noise for clouds (red), puddles (green) and grit (blue).

float lattice(vec2 uv, float cells, float seed)
{
    vec2 low = floor(uv * cells), high = mod(low + 1.0, cells) + seed;
    vec2 t = smoothstep(0.0, 1.0, fract(uv * cells));
    low += seed;
    return mix(mix(hash(low), hash(vec2(high.x, low.y)), t.x),
               mix(hash(vec2(low.x, high.y)), hash(high), t.x), t.y);
}

float octaves(vec2 uv, float seed)
{
    float sum = 0.0, weight = 0.47, cells = 6.0;
    for (int i = 0; i < 6; i++) {
        sum += weight * lattice(uv, cells, seed + cells);
        weight *= 0.55;
        cells *= 2.0;
    }
    return sum;
}

void main()
{
    vec2 uv = gl_TexCoord[0].st;
    gl_FragColor = vec4(octaves(uv, 3.0), octaves(uv, 41.0), lattice(uv, 200.0, 7.0), 1.0);
}
