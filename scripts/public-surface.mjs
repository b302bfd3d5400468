// What a user can name, one fact a line. Widening a type or adding an option only adds lines.
import { mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import ts from 'typescript';
import { buildDeclarations, createProgram } from './build/declarations.mjs';
import { createManifest, elementsOf } from './build/manifest.mjs';
import { root } from './paths.mjs';

/** The source of each entry's declarations. */
const ENTRIES = {
  engine: 'src/index',
  elements: 'elements/index',
  'module-bundle': 'elements/bundle',
  'classic-bundle': 'elements/global',
};

function* callFacts(name, signatures) {
  for (const { parameters, minArgumentCount } of signatures) {
    for (let count = minArgumentCount; count <= parameters.length; count++) {
      yield `${name} takes ${count} arguments`;
    }
  }
}

function* keywordFacts(name, type) {
  for (const option of type.isUnion() ? type.types : [type]) {
    if (option.isStringLiteral()) yield `${name} may be '${option.value}'`;
  }
}

function isWritable({ flags, declarations }) {
  if (flags & ts.SymbolFlags.Accessor) return Boolean(flags & ts.SymbolFlags.SetAccessor);
  return !(ts.getCombinedModifierFlags(declarations[0]) & ts.ModifierFlags.Readonly);
}

/** Inherited members count as the type's own, so a base class may come or go. */
function* memberFacts(checker, prefix, type, folder) {
  for (const member of checker.getPropertiesOfType(type)) {
    const [declaration] = member.declarations ?? [];
    if (declaration && !declaration.getSourceFile().fileName.startsWith(folder)) continue;
    if (/^(#|__#|prototype$)/.test(member.name)) continue;
    // The compiler numbers the members that a symbol names.
    const name = prefix + member.name.replace(/@\d+$/, '');
    const memberType = checker.getTypeOfSymbol(member);
    yield name;
    if (member.flags & ts.SymbolFlags.Optional) yield `${name} is optional`;
    if (declaration && !(member.flags & ts.SymbolFlags.Method) && isWritable(member)) {
      yield `${name} is writable`;
    }
    yield* callFacts(name, memberType.getNonNullableType().getCallSignatures());
    yield* keywordFacts(name, memberType);
  }
}

function* symbolFacts(checker, name, symbol, folder) {
  if (symbol.flags & ts.SymbolFlags.Value) {
    const type = checker.getTypeOfSymbol(symbol);
    yield* callFacts(name, type.getCallSignatures());
    yield* callFacts(`new ${name}`, type.getConstructSignatures());
    yield* memberFacts(checker, `${name}.`, type, folder);
  }
  if (symbol.flags & ts.SymbolFlags.Type) {
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    yield* keywordFacts(name, type);
    yield* memberFacts(checker, `${name}#`, type, folder);
  }
}

function isTypeOnly(checker, symbol) {
  for (let link = symbol; ; link = checker.getImmediateAliasedSymbol(link)) {
    if (!(link.flags & ts.SymbolFlags.Alias)) return !(link.flags & ts.SymbolFlags.Value);
    if (link.declarations.some(ts.isTypeOnlyImportOrExportDeclaration)) return true;
  }
}

function* declarationFacts(folder) {
  const files = Object.values(ENTRIES).map((entry) => join(folder, `${entry}.d.ts`));
  const program = ts.createProgram(files, {
    module: ts.ModuleKind.NodeNext,
    target: ts.ScriptTarget.ES2022,
    strict: true,
    types: [],
  });
  const checker = program.getTypeChecker();
  for (const [index, entry] of Object.keys(ENTRIES).entries()) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(files[index]));
    for (const exported of checker.getExportsOfModule(module)) {
      const isAlias = exported.flags & ts.SymbolFlags.Alias;
      yield `${entry} exports ${exported.name}`;
      if (!isTypeOnly(checker, exported)) yield `${entry} exports the value ${exported.name}`;
      const symbol = isAlias ? checker.getAliasedSymbol(exported) : exported;
      yield* symbolFacts(checker, exported.name, symbol, folder);
    }
  }
}

function* elementFacts(manifest) {
  for (const { tagName, attributes, events, slots, cssParts } of elementsOf(manifest)) {
    for (const { name, type, default: fallback } of attributes) {
      const attribute = `<${tagName} ${name}>`;
      yield `${attribute} defaults to ${JSON.stringify(fallback) ?? 'nothing'}`;
      for (const [keyword] of type.text.matchAll(/'.*?'/g)) yield `${attribute} may be ${keyword}`;
    }
    for (const { name } of events) yield `<${tagName}> fires ${name}`;
    for (const { name } of slots) yield `<${tagName}> has the slot '${name}'`;
    for (const { name } of cssParts) yield `<${tagName}> has the part '${name}'`;
  }
}

function* packageFacts() {
  const { exports } = JSON.parse(readFileSync(join(root, 'package.json'), 'utf8'));
  for (const entry of Object.keys(exports)) yield `package exports ${entry}`;
}

/** The entries, exports, members, attributes and events of the sources as they are now. */
export async function listPublicSurface() {
  // Read from the declarations, which leave out what is marked internal.
  const folder = mkdtempSync(join(tmpdir(), 'vectorium-surface-'));
  try {
    const program = createProgram(folder);
    buildDeclarations(program);
    writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
    symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');
    const manifest = await createManifest(program);
    return new Set([...packageFacts(), ...declarationFacts(folder), ...elementFacts(manifest)]);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
