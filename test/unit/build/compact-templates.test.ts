import { describe, expect, it } from 'vitest';
import {
  compactCss,
  compactGlsl,
  compactTemplates,
} from '../../../scripts/build/compact-templates.mjs';

const transform = (code: string): string | undefined =>
  compactTemplates.transform(code, 'shader.ts')?.code;

describe('compactGlsl', () => {
  it('drops comments and white space', () => {
    expect(compactGlsl('void main() { // why\n  a = b * 0.5 + 1.0; /* so */\n}')).toBe(
      'void main(){a=b*.5+1.;}',
    );
  });

  it('keeps directives on their own lines, as they are', () => {
    expect(compactGlsl('#version 300 es\n  int a;\n  #define B (a + 1)\n  int c;')).toBe(
      '#version 300 es\nint a;\n#define B (a + 1)\nint c;',
    );
  });

  it('does not join operators or words', () => {
    expect(compactGlsl('a = b - -c + +d; else\nreturn v0.x + 10.05;')).toBe(
      'a=b- -c+ +d;else return v0.x+10.05;',
    );
  });
});

describe('compactCss', () => {
  it('keeps descendant combinators, sums and strings', () => {
    const css = ':host :focus {\n  /* why */ top: calc(1px + 2%);\n  content: "a, b: c";\n}';
    expect(compactCss(css)).toBe(':host :focus{ top:calc(1px + 2%);content:"a, b: c"}');
  });
});

describe('compactTemplates', () => {
  it('leaves interpolations and unmarked templates alone', () => {
    expect(transform('f(/* glsl */ `a = b - ${ n };`, `c = d`)')).toBe(
      'f(/* glsl */ `a=b- ${ n };`, `c = d`)',
    );
  });

  it('leaves room for an interpolated directive', () => {
    expect(transform('/* glsl */ `int a;\n  ${defines}\n  int b;`')).toBe(
      '/* glsl */ `int a;\n${defines}\nint b;`',
    );
  });
});
