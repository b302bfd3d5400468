import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import ts from 'typescript';
import { root } from '../paths.mjs';

// Users see what the first lists, and the others are bundled with our code.
const RESERVING_FILES = [
  '.ci/public.api.md',
  'node_modules/@lit/reactive-element/reactive-element.js',
  'node_modules/@lit/reactive-element/css-tag.js',
  'node_modules/earcut/src/earcut.js',
];
/** Members that the platform calls by name. */
const PROTOCOL = ['constructor', 'handleEvent', 'then', 'toJSON', 'toString'];
/** Interfaces that describe files, shader uniforms or the exports of WebAssembly, by file or name. */
const FOREIGN_SHAPE = /\/src\/(assets|filters|render\/software)\/|Kernel$/;
const LETTERS = 'etnrioasculdhfpmgvbyxwkjqzETNRIOASCULDHFPMGVBYXWKJQZ0123456789_';

function* nodesOf(node) {
  yield node;
  const children = [];
  node.forEachChild((child) => void children.push(child));
  for (const child of children) yield* nodesOf(child);
}

/** The member that an identifier names: undefined if unknown, and null if it names no member. */
function memberAt(node, checker) {
  const { parent } = node;
  if (ts.isBindingElement(parent) && ts.isObjectBindingPattern(parent.parent)) {
    if (node !== (parent.propertyName ?? parent.name)) return null;
    return checker.getTypeAtLocation(parent.parent).getNonNullableType().getProperty(node.text);
  }
  if (node !== parent.name) return null;
  if (parent.parent && ts.isObjectLiteralExpression(parent.parent)) {
    return checker.getContextualType(parent.parent)?.getNonNullableType().getProperty(node.text);
  }
  const isMember = ts.isPropertyAccessExpression(parent) || ts.isClassElement(parent);
  if (isMember) return checker.getSymbolAtLocation(node);
  return ts.isParameterPropertyDeclaration(parent, parent.parent)
    ? { declarations: [parent] }
    : null;
}

/**
 * Short names for members in the script bundles. A name gets one only if it is not public, is
 * never written as a string, and means a member of our own types wherever it is used. They
 * start with `$`, so that a field of a user's subclass does not meet one.
 */
export function shortMemberNames() {
  const { config } = ts.readConfigFile(join(root, 'tsconfig.json'), ts.sys.readFile);
  const { fileNames, options } = ts.parseJsonConfigFileContent(config, ts.sys, root);
  const program = ts.createProgram(fileNames, options);
  const checker = program.getTypeChecker();
  const nodes = fileNames.flatMap((name) => [...nodesOf(program.getSourceFile(name))]);

  const owners = new Set(nodes.filter(ts.isClassLike));
  for (const node of nodes.filter(ts.isInterfaceDeclaration)) {
    if (!FOREIGN_SHAPE.test(`${node.getSourceFile().fileName} ${node.name.text}`)) owners.add(node);
  }
  const isOurs = (declaration) =>
    owners.has(ts.isParameter(declaration) ? declaration.parent.parent : declaration.parent);

  const words = RESERVING_FILES.flatMap((file) =>
    readFileSync(join(root, file), 'utf8').match(/[\w$]+/g),
  );
  const kept = new Set([...PROTOCOL, ...words]);
  const uses = new Map();
  for (const node of nodes) {
    if (ts.isStringLiteral(node) && !ts.isLiteralTypeNode(node.parent)) kept.add(node.text);
    if (!ts.isIdentifier(node) || kept.has(node.text)) continue;
    const member = memberAt(node, checker);
    if (member === null) continue;
    if (!member?.declarations?.every(isOurs)) kept.add(node.text);
    uses.set(node.text, (uses.get(node.text) ?? 0) + 1);
  }
  const names = [...uses.keys()].filter((name) => !kept.has(name) && name.length > 3);
  names.sort((a, b) => uses.get(b) - uses.get(a));
  const { length } = LETTERS;
  const short = (i) => `$${LETTERS[i % length]}${LETTERS[Math.floor(i / length) - 1] ?? ''}`;
  return new Map(names.map((name, i) => [name, short(i)]));
}
