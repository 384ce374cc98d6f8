// The billboard's light on the ground: its reflection, and a pool of its colours. This is the only
// scenery that is drawn for every frame. What the ground mirrors it does not also scatter, so the two
// together stay under the wall's own brightness.

uniform sampler2D scenery;  // alpha is how much the ground mirrors, and 0 off the ground
uniform sampler2D blurred;  // the wall, out of focus
uniform sampler2D averaged; // the wall in a few texels
uniform vec3 board;         // the wall's half width, half height and the height of its middle

void main()
{
    vec4 ground = texture2D(scenery, gl_TexCoord[0].st);
    float reach = eye.y / max(-position.y, 1.0e-4);
    vec2 place = eye.xz + reach * position.xz;

    // Bounce the ray up to the wall's plane. Uneven wetness stands in for an uneven surface.
    float way = place.y / max(-position.z, 1.0e-4);
    vec2 hit = vec2(place.x + way * position.x, -way * position.y - board.z);
    hit.y += (0.6 - ground.a) * 0.9;
    hit /= board.xy;
    vec2 inside = clamp((1.03 - abs(hit)) * vec2(14.0, 8.0), 0.0, 1.0);
    float mirrored = min(ground.a * (0.9 + 0.8 * night), 0.75);
    vec3 light = texture2D(blurred, 0.5 + 0.5 * hit).rgb
               * (inside.x * inside.y * step(0.0, way) * mirrored);

    // Roughly the share of the ground's sky that the wall takes up.
    float ahead = max(place.y, 0.0), aside = max(abs(place.x) - 0.6 * board.x, 0.0);
    float squared = ahead * ahead + 2.0 * aside * aside + 0.5 * board.z * board.z;
    float pool = board.x * board.y * board.z * ahead / (squared * squared);
    light += texture2D(averaged, vec2(0.5 + 0.5 * place.x / (board.x + 0.5 * ahead), 0.45)).rgb
           * (min(1.6 * pool, 0.6) * night * min(16.0 * ground.a, 1.0) * (1.0 - mirrored));

    gl_FragColor = vec4(ground.rgb + light * (1.0 - ground.rgb), 1.0);
}
