#version 300 es
// Bloom, step 2 of 3: blur along one axis. Run it across, then down, between two FBOs.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 3,
// which names the three steps and prints no code.
//
// Generated from ledwall's glsl/tutorial/bloom-blur.frag.

precision highp float;
precision highp int;
precision highp sampler2D;

in vec2 texCoord;
out vec4 fragColor;

// OpenGL ES 2 wants a constant bound on every loop.
#define MAX_RADIUS 16384

uniform sampler2D highlights; // clamped to the edge
uniform vec2 direction;       // one texel: (1 / width, 0) or (0, 1 / height)
uniform float radius;         // taps on each side; a fraction weakens the outermost pair
uniform float sigma;          // the Gaussian's standard deviation, in texels
uniform bool box;             // equal weights instead of the Gaussian's

void main()
{
    vec2 centre = texCoord;
    vec3 sum = texture(highlights, centre).rgb;
    float total = 1.0;

    for (int i = 1; i <= MAX_RADIUS; i++) {
        float x = float(i);
        float inside = min(radius + 1.0 - x, 1.0);
        if (inside <= 0.0)
            break;

        float weight = inside * (box ? 1.0 : exp(-0.5 * x * x / (sigma * sigma)));
        sum += weight * (texture(highlights, centre - x * direction).rgb +
                         texture(highlights, centre + x * direction).rgb);
        total += 2.0 * weight;
    }

    fragColor = vec4(sum / total, 1.0);
}
