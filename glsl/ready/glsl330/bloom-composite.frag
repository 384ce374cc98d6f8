#version 330 core
// Bloom, step 3 of 3: lay the blurred highlights over the scene.
//
// After the post-processing series of 2013 at thatgamedevahmedcg.blogspot.com, week 3,
// which names the three steps and prints no code.
//
// Generated from ledwall's glsl/tutorial/bloom-composite.frag.

in vec2 texCoord;
out vec4 fragColor;

uniform sampler2D scene;
uniform sampler2D highlights;
uniform float intensity;
uniform bool screen; // the screen blend, which nears white gently, instead of a sum

void main()
{
    vec4 texel = texture(scene, texCoord);
    vec3 light = texel.rgb * texel.a;
    vec3 glow = min(intensity * texture(highlights, texCoord).rgb, 1.0);

    light = min(screen ? light + glow - light * glow : light + glow, 1.0);

    // Where the scene is transparent, take just enough alpha to carry the glow. Any more
    // would show as a dark halo.
    float alpha = max(texel.a, max(light.r, max(light.g, light.b)));
    fragColor = vec4(light / max(alpha, 1.0e-6), alpha);
}
