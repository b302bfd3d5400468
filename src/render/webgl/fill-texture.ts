import type { Context } from './context.js';

/** A texture, and the format of its texels as GL names it. */
interface Fillable {
  handle: WebGLTexture;
  format: number;
}

/**
 * Sets the first rows of a new data texture to one value, on the GPU, and leaves GL's state as it
 * was. Returns false if this GPU cannot.
 */
export function fillTexture(
  { gl, drawsFloats }: Context,
  { handle, format }: Fillable,
  width: number,
  rows: number,
  value: number,
): boolean {
  // WebGL starts a texture at zero.
  if (value === 0) return true;
  if (format === gl.RED && !drawsFloats) return false;

  const target = gl.getParameter(gl.FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const clip = gl.isEnabled(gl.SCISSOR_TEST) && (gl.getParameter(gl.SCISSOR_BOX) as Int32Array);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, handle, 0);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, width, rows);
  if (format === gl.RED_INTEGER) gl.clearBufferuiv(gl.COLOR, 0, [value, 0, 0, 0]);
  else gl.clearBufferfv(gl.COLOR, 0, format === gl.RED ? [value, 0, 0, 0] : channelsOf(value));
  if (clip) {
    const [x, y, across, down] = clip;
    gl.scissor(x, y, across, down);
  } else gl.disable(gl.SCISSOR_TEST);
  gl.bindFramebuffer(gl.FRAMEBUFFER, target);
  gl.deleteFramebuffer(framebuffer);
  return true;
}

function channelsOf(color: number): number[] {
  return [0, 8, 16, 24].map((shift) => ((color >>> shift) & 255) / 255);
}
