// custom-elements.json. The compiler finds the elements and their comments; the attribute tables
// are read from the running classes, so defaults and accepted values are the real ones.
import { relative } from 'node:path';
import { rolldown } from 'rolldown';
import ts from 'typescript';
import { root } from '../paths.mjs';
import { glsl } from './glsl.mjs';

const CANVAS = 'vectorium-canvas';
const sourceOf = (symbol) => symbol.declarations?.[0]?.getSourceFile().fileName ?? '';
const isOurs = (symbol) => /^(elements|src)\b/.test(relative(root, sourceOf(symbol)));
const unwrap = (parts) => ts.displayPartsToString(parts).replace(/(?<!\n)\r?\n(?!\n)/g, ' ');

/** The TypeScript type of an attribute as markup writes it. */
function attributeType({ kind, choices, accepts }) {
  if (kind === 'choice') return choices.map((choice) => `'${choice}'`).join(' | ');
  // Some flags, such as `sway`, may have an amount for their value.
  if (kind === 'flag') return accepts.includes('number') ? 'boolean | number | string' : 'boolean';
  return ['text', 'color', 'palette'].includes(kind) ? 'string' : 'number | string';
}

function defaultText({ kind, fallback }) {
  if (fallback === undefined) return undefined;
  if (Array.isArray(fallback)) return fallback.join(kind === 'range' ? '..' : ', ');
  return typeof fallback === 'object' ? Object.values(fallback).join(' ') : String(fallback);
}

async function loadClasses(symbols) {
  const lines = symbols.map((s) => `export { ${s.name} } from ${JSON.stringify(sourceOf(s))};`);
  const entry = {
    name: 'entry',
    resolveId: (id) => (id === '\0entry' ? id : undefined),
    load: (id) => (id === '\0entry' ? lines.join('\n') : undefined),
  };
  const bundle = await rolldown({ input: '\0entry', platform: 'node', plugins: [entry, glsl] });
  const { output } = await bundle.generate({ codeSplitting: false });
  await bundle.close();
  return import(`data:text/javascript;base64,${Buffer.from(output[0].code).toString('base64')}`);
}

class Reader {
  constructor(program) {
    this.checker = program.getTypeChecker();
  }

  describe(symbol) {
    return unwrap(symbol.getDocumentationComment(this.checker));
  }

  typeText(type) {
    const flags =
      ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;
    return this.checker.typeToString(type, undefined, flags).replaceAll('"', "'");
  }

  globalType(name) {
    const symbol = this.checker.resolveName(name, undefined, ts.SymbolFlags.Interface, false);
    return this.checker.getDeclaredTypeOfSymbol(symbol);
  }

  /** Our entries in one of the DOM's global maps. */
  entriesOf(map) {
    return this.globalType(map)
      .getProperties()
      .filter(({ name }) => name.startsWith('vectorium-'));
  }

  /** Tags of the form `@slot name - Description`, where the name may be left out. */
  namedTags(symbol, tagName) {
    const tags = symbol.getJsDocTags().filter(({ name }) => name === tagName);
    return tags.map(({ text }) => {
      const [, name, description] = /^(\S*?) ?- ([^]*)/.exec(unwrap(text));
      return { name, description };
    });
  }

  attribute(type, fieldName, spec) {
    // The table's entry, or else the class's accessor: the DOM has a `hidden` too, with its comment.
    const declarations = type.getProperty(fieldName)?.declarations;
    const entry =
      declarations?.findLast(ts.isPropertyAssignment) ?? declarations?.find(ts.isGetAccessor);
    return {
      name: fieldName.replace(/[A-Z]/g, '-$&').toLowerCase(),
      fieldName,
      description: entry ? this.describe(this.checker.getSymbolAtLocation(entry.name)) : '',
      type: { text: attributeType(spec) },
      default: defaultText(spec),
      accepts: spec.accepts,
      valueKind: spec.kind,
    };
  }

  member(symbol) {
    const type = this.checker.getTypeOfSymbol(symbol);
    const common = { name: symbol.name, description: this.describe(symbol) };
    if (!(symbol.flags & ts.SymbolFlags.Method)) {
      const readonly = (symbol.flags & ts.SymbolFlags.Accessor) === ts.SymbolFlags.GetAccessor;
      return { kind: 'field', ...common, type: { text: this.typeText(type) }, readonly };
    }
    const [signature] = type.getCallSignatures();
    const parameters = signature.parameters.map(({ name, valueDeclaration: node }) => ({
      name,
      optional: this.checker.isOptionalParameter(node),
      type: { text: node.type?.getText() ?? this.typeText(this.checker.getTypeAtLocation(node)) },
    }));
    const result = { type: { text: this.typeText(signature.getReturnType()) } };
    return { kind: 'method', ...common, parameters, return: result };
  }

  /** The canvas hears all that bubbles; nodes have the pointer's events; every element can fail. */
  events(tagName, type) {
    const isNode = type.getProperty('node') !== undefined;
    return this.entriesOf('HTMLElementEventMap')
      .map((symbol) => this.event(symbol))
      .filter(({ name, type: { text } }) => {
        if (tagName === CANVAS) return !/pointer(enter|leave)/.test(name);
        if (name === 'vectorium-end') return tagName === 'vectorium-emitter';
        return name === 'vectorium-error' || (isNode && text.includes('<NodeEvent>'));
      });
  }

  event(symbol) {
    const text = this.typeText(this.checker.getTypeOfSymbol(symbol));
    // A mapped type's members have no comment of their own, so its map's is used.
    const map = this.globalType('GlobalEventHandlersEventMap')
      .getBaseTypes()
      .find((base) => base.getProperty(symbol.name));
    const description = this.describe(symbol) || this.describe(map.aliasSymbol ?? map.symbol);
    return { name: symbol.name, description, type: { text } };
  }

  element(tagName, type, specs) {
    const members = type.getProperties().filter((symbol) => isOurs(symbol) && isPublic(symbol));
    return {
      kind: 'class',
      customElement: true,
      name: type.symbol.name,
      tagName,
      description: this.describe(type.symbol),
      attributes: Object.entries(specs).map(([name, spec]) => this.attribute(type, name, spec)),
      members: members.map((symbol) => this.member(symbol)),
      events: this.events(tagName, type),
      slots: this.namedTags(type.symbol, 'slot'),
      cssParts: this.namedTags(type.symbol, 'csspart'),
    };
  }
}

function isPublic(symbol) {
  const [declaration] = symbol.declarations;
  const hidden = ts.ModifierFlags.NonPublicAccessibilityModifier | ts.ModifierFlags.Override;
  return (
    !symbol.name.startsWith('#') &&
    !(ts.getCombinedModifierFlags(declaration) & hidden) &&
    !ts.getJSDocTags(declaration).some((tag) => tag.tagName.text === 'internal')
  );
}

/** The elements of a manifest. */
export const elementsOf = (manifest) => manifest.modules.flatMap((module) => module.declarations);

/** Describes every element in HTMLElementTagNameMap: the canvas first, the rest by name. */
export async function createManifest(program) {
  const reader = new Reader(program);
  const rank = ({ name }) => (name === CANVAS ? '' : name);
  const tags = reader
    .entriesOf('HTMLElementTagNameMap')
    .sort((a, b) => (rank(a) < rank(b) ? -1 : 1));
  const types = tags.map((tag) => reader.checker.getTypeOfSymbol(tag));
  const classes = await loadClasses(types.map((type) => type.symbol));
  const declarations = types.map((type, i) =>
    reader.element(tags[i].name, type, classes[type.symbol.name].specs),
  );
  const path = 'dist/elements/index.js';
  const exports = declarations.flatMap(({ name, tagName }) => [
    { kind: 'js', name, declaration: { name, module: path } },
    { kind: 'custom-element-definition', name: tagName, declaration: { name, module: path } },
  ]);
  return {
    schemaVersion: '2.1.0',
    modules: [{ kind: 'javascript-module', path, declarations, exports }],
  };
}
