// Averages each two by two texels of one level of mipmaps, with one smooth read between them.

uniform sampler2D u_image;
// In texels: where the level starts in the texture and its size, and the texture's size.
uniform vec4 u_level;
uniform vec2 u_stored;

void main() {
  // The last texel of an odd side has no partner.
  vec2 between = min(gl_FragCoord.xy * 2.0, u_level.zw - 0.5);
  gl_FragColor = texture2D(u_image, (u_level.xy + between) / u_stored);
}
