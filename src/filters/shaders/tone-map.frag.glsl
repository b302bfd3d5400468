uniform float exposure;
uniform float gamma;

vec3 rollOff(vec3 light) {
#if defined(CURVE_ACES)
  // Krzysztof Narkowicz's fit to the ACES filmic curve.
  return light * (2.51 * light + 0.03) / (light * (2.43 * light + 0.59) + 0.14);
#elif defined(CURVE_REINHARD)
  return light / (light + 1.0);
#else
  return light;
#endif
}

void main() {
  vec4 color = straighten(texture2D(image, uv));
  vec3 light = pow(color.rgb, vec3(gamma)) * exposure;
  gl_FragColor = premultiply(vec4(pow(rollOff(light), vec3(1.0 / gamma)), color.a));
}
