import { expect, it } from 'vitest';
import { findUnnameableTypes } from '../../../scripts/unnameable-types.mjs';

it('finds hidden types in signatures, inherited ones included', () => {
  expect(
    findUnnameableTypes(`
      interface Secret {}
      class Base { secrets: Secret[]; }
      export class Open extends Base {}
      export function make(secret: Secret): Open;`),
  ).toEqual([
    'Base refers to Secret, which is not exported',
    'make refers to Secret, which is not exported',
  ]);
});

it("accepts another entry's exports, and helpers inside an alias", () => {
  expect(
    findUnnameableTypes(`
      interface Detail {}
      declare namespace elementsEntry { export { Detail } }
      type Helper = 'a' | 'b';
      export type Name = \`\${Helper}-in\`;
      export function make(name: Name): Detail;`),
  ).toEqual([]);
});
