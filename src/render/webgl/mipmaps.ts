// Mipmaps lie in their image's own texture, in a row beneath it; shaders/images.glsl finds them.
// GL's own would not do: WebGL1 has none for most sizes, and at an odd size drivers resample them,
// which turns stripes into bands and mixes the frames of a sheet.
import type { Texture } from '../../world/texture.js';
import { sideAt } from '../sampling.js';
import type { Context } from './context.js';
import { COVER } from './cover.js';
import fragment from './shaders/halve.frag.glsl';
import vertex from './shaders/halve.vert.glsl';

/** Of a texture that holds an image and this many levels. */
export function storedWidth({ width }: Texture, levels: number): number {
  return width + levels;
}

export function storedHeight({ height }: Texture, levels: number): number {
  return levels ? height + sideAt(height, 1) : height;
}

/**
 * Fills in the levels of a texture that holds its image and is bound to `unit`. Of what a draw has
 * set, only the program and the vertices are lost.
 */
export function drawMipmaps(context: Context, image: Texture, levels: number, unit: number): void {
  const { gl, quads } = context;
  const { TEXTURE_2D, FRAMEBUFFER, RGBA } = gl;
  const stored = gl.getParameter(gl.TEXTURE_BINDING_2D) as WebGLTexture;
  const target = gl.getParameter(gl.FRAMEBUFFER_BINDING) as WebGLFramebuffer | null;
  const viewport = gl.getParameter(gl.VIEWPORT) as [number, number, number, number] | null;
  // Only a lost context has none.
  if (!viewport) return;
  const switches = [gl.BLEND, gl.SCISSOR_TEST].filter((name) => gl.isEnabled(name));
  for (const name of switches) gl.disable(name);

  // A texture cannot be drawn into while it is read, so each level is drawn here and copied over.
  const scratch = context.createTexture(unit);
  const [widest, tallest] = [sideAt(image.width, 1), sideAt(image.height, 1)];
  gl.texImage2D(TEXTURE_2D, 0, RGBA, widest, tallest, 0, RGBA, gl.UNSIGNED_BYTE, null);
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(FRAMEBUFFER, gl.COLOR_ATTACHMENT0, TEXTURE_2D, scratch, 0);
  context.bindTexture(unit, stored);

  const program = context.programs.get(fragment) ?? context.compile(fragment, { vertex, fragment });
  program.use();
  gl.uniform1i(program.uniform('u_image').location, unit);
  gl.uniform2f(
    program.uniform('u_stored').location,
    storedWidth(image, levels),
    storedHeight(image, levels),
  );
  quads.upload(COVER.words);
  quads.startAt(0);
  let previous = [0, 0, image.width, image.height];
  for (let level = 1; level <= levels; level++) {
    const x = image.width - (image.width >> (level - 1)) + level - 1;
    const width = sideAt(image.width, level);
    const height = sideAt(image.height, level);
    gl.uniform4fv(program.uniform('u_level').location, previous);
    gl.viewport(0, 0, width, height);
    quads.draw(1);
    gl.copyTexSubImage2D(TEXTURE_2D, 0, x, image.height, 0, 0, width, height);
    previous = [x, image.height, width, height];
  }

  gl.bindFramebuffer(FRAMEBUFFER, target);
  gl.viewport(...viewport);
  for (const name of switches) gl.enable(name);
  gl.deleteFramebuffer(framebuffer);
  gl.deleteTexture(scratch);
}
