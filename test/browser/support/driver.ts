function askDriver(): string {
  const gl = document.createElement('canvas').getContext('webgl2')!;
  const { UNMASKED_RENDERER_WEBGL } = gl.getExtension('WEBGL_debug_renderer_info')!;
  const name = gl.getParameter(UNMASKED_RENDERER_WEBGL) as string;
  gl.getExtension('WEBGL_lose_context')?.loseContext();
  return name;
}

/** The name of what draws WebGL. */
export const driver = askDriver();

/** SwiftShader made the recorded pictures, and rounds alike however a sprite reaches it. */
export const onSwiftShader = driver.includes('SwiftShader');
