uniform mat4 weights;
uniform vec4 offset;

void main() {
  gl_FragColor = premultiply(weights * straighten(texture2D(image, uv)) + offset);
}
