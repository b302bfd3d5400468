/** A shader's text. scripts/build/glsl.mjs turns the file into a module. */
declare module '*.glsl' {
  const source: string;
  export default source;
}
