import { describe, expect, it } from 'vitest';
import { compactGlsl } from '../../../scripts/build/glsl.mjs';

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

  it('keeps variants, with their indentation and comments gone', () => {
    const variants =
      '#if defined(A) && B > 1 // why\n  a = 1;\n  #else\n  a = f(b,\n c);\n#endif\n';
    expect(compactGlsl(variants)).toBe('#if defined(A) && B > 1\na=1;\n#else\na=f(b,c);\n#endif');
  });

  it('joins a continued macro, and reads Windows line ends', () => {
    expect(compactGlsl('#define F(a) \\\r\n  (a + 1)\r\nint b;\r\n')).toBe(
      '#define F(a) (a + 1)\nint b;',
    );
  });
});
