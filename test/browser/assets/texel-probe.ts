// Asks the GPU whether a texel has a colour. An occlusion query answers truly even in a browser that
// scrambles every pixel that is read back.
import type { Frame } from 'vectorium-engine';

const SHADERS = [
  'void main() { gl_Position = vec4(0, 0, 0, 1); gl_PointSize = 1.0; }',
  `precision highp float; uniform sampler2D image; uniform vec2 at; uniform vec4 color;
  void main() {
    if (distance(texture2D(image, at) * 255.0, color) > 2.5) discard;
    gl_FragColor = vec4(1);
  }`,
];

const gl = Object.assign(document.createElement('canvas'), { width: 1, height: 1 }).getContext(
  'webgl2',
)!;
const program = gl.createProgram();
[gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, i) => {
  const shader = gl.createShader(type)!;
  gl.shaderSource(shader, SHADERS[i]);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
});
gl.linkProgram(program);
gl.useProgram(program);
gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.NEAREST);

/** `color` is premultiplied, and `x` and `y` count from the corner of the frame's region. */
export async function hasTexel(
  frame: Frame,
  x: number,
  y: number,
  color: number[],
): Promise<boolean> {
  const { source, width, height } = frame.texture;
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, source!);
  const at = [frame.u0 + (x + 0.5) / width, frame.v0 + (y + 0.5) / height];
  gl.uniform2fv(gl.getUniformLocation(program, 'at'), at);
  gl.uniform4fv(gl.getUniformLocation(program, 'color'), color);
  const query = gl.createQuery();
  gl.beginQuery(gl.ANY_SAMPLES_PASSED, query);
  gl.drawArrays(gl.POINTS, 0, 1);
  gl.endQuery(gl.ANY_SAMPLES_PASSED);
  gl.flush();
  while (!gl.getQueryParameter(query, gl.QUERY_RESULT_AVAILABLE)) {
    await new Promise((resolve) => setTimeout(resolve, 4));
  }
  return !!gl.getQueryParameter(query, gl.QUERY_RESULT);
}
