import { compactGlsl } from './compact-templates.mjs';

/** A shader file as a JavaScript module, without its comments and indentation. */
export const glslModule = (text) => `export default ${JSON.stringify(compactGlsl(text))};`;

/** Lets Rolldown and Vite import `.glsl` files. */
export const glsl = {
  name: 'glsl',
  transform: (text, id) =>
    id.endsWith('.glsl') ? { code: glslModule(text), map: { mappings: '' } } : undefined,
};
