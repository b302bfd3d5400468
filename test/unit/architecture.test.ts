// The layers, and the exceptions to them, are read from the page that describes them.
import { readFileSync, readdirSync } from 'node:fs';
import { posix } from 'node:path';
import ts from 'typescript';
import { expect, it } from 'vitest';

interface Import {
  from: string;
  to: string;
  typeOnly: boolean;
}

const root = new URL('../../', import.meta.url);
const read = (file: string): string => readFileSync(new URL(file, root), 'utf8');
const label = ({ from, to }: Import): string => `${from} → ${to}`;

/** For each row of the table under a heading, the paths that it names. */
function pathsUnder(heading: string): string[][] {
  const section = read('docs/architecture.md').split(`# ${heading}\n`)[1].split('\n#')[0];
  return section
    .split('\n')
    .filter((line) => line.startsWith('| `'))
    .map((row) => row.match(/(?<=`)(src|elements)\/[^`]*/g)!);
}

function importsOf(from: string): Import[] {
  const found: Import[] = [];
  const add = (specifier: ts.Node | undefined, typeOnly: boolean): void => {
    if (!specifier || !ts.isStringLiteral(specifier) || !/^\..*\.js$/.test(specifier.text)) return;
    const to = posix.join(posix.dirname(from), specifier.text.replace(/js$/, 'ts'));
    found.push({ from, to, typeOnly });
  };
  const visit = (node: ts.Node): void => {
    if (ts.isImportDeclaration(node)) add(node.moduleSpecifier, !!node.importClause?.isTypeOnly);
    else if (ts.isExportDeclaration(node)) add(node.moduleSpecifier, node.isTypeOnly);
    else if (ts.isImportTypeNode(node)) add((node.argument as ts.LiteralTypeNode).literal, true);
    else if (ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword) {
      add(node.arguments[0], false);
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile(from, read(from), ts.ScriptTarget.Latest));
  return found;
}

const files = ['src', 'elements']
  .flatMap((folder) =>
    readdirSync(new URL(folder, root), { recursive: true, encoding: 'utf8' }).map(
      (file) => `${folder}/${file.replaceAll('\\', '/')}`,
    ),
  )
  .filter((file) => /(?<!\.d)\.ts$/.test(file));
const imports = files.flatMap(importsOf);
const layers = pathsUnder('Layers');
const exceptions = pathsUnder('Exceptions').map(([from, to]) => `${from} → ${to}`);
const ordinary = imports.filter((one) => !(one.typeOnly && exceptions.includes(label(one))));

const depthOf = (file: string): number =>
  layers.findIndex((folders) => folders.some((folder) => file.startsWith(folder)));
const pointsUp = ({ from, to }: Import): boolean => depthOf(to) < depthOf(from);

function closesCycle({ from, to }: Import): boolean {
  const reached = new Set([to]);
  for (const file of reached) {
    for (const next of ordinary) if (next.from === file) reached.add(next.to);
  }
  return reached.has(from);
}

it('puts every file in a layer', () => {
  expect(files.filter((file) => depthOf(file) < 0)).toEqual([]);
});

it('has no import, even of a type, that points up the layers', () => {
  expect(ordinary.filter(pointsUp).map(label)).toEqual([]);
});

it('has no cycle of imports, even of types', () => {
  expect(ordinary.filter(closesCycle).map(label)).toEqual([]);
});

it('lists only exceptions that are needed', () => {
  const needed = imports.filter(
    (one) => !ordinary.includes(one) && (pointsUp(one) || closesCycle(one)),
  );
  expect([...new Set(needed.map(label))].sort()).toEqual([...exceptions].sort());
});
