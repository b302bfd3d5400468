// Lies over the input.
uniform sampler2D mask;
// What shows is the weighted sum of the mask's channels, plus the bias.
uniform vec4 weights;
uniform float bias;

void main() {
  gl_FragColor = texture2D(image, uv) * (dot(texture2D(mask, uv), weights) + bias);
}
