// A picture over the chequerboard that shows where it is transparent.

uniform sampler2D picture;

void main()
{
    vec4 texel = texture2D(picture, gl_TexCoord[0].st);
    vec2 square = floor(gl_FragCoord.xy / 12.0);
    float under = 0.14 + 0.12 * fract(0.5 * (square.x + square.y));
    gl_FragColor = vec4(mix(vec3(under), texel.rgb, texel.a), 1.0);
}
