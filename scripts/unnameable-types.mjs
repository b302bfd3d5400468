import ts from 'typescript';

const isExported = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Export;

/** The types that a report declares, but that no entry exports. */
function hiddenNames({ statements }) {
  const inNamespaces = statements
    .filter(ts.isModuleDeclaration)
    .flatMap(({ body }) => body.statements.flatMap((list) => list.exportClause.elements))
    .map((element) => (element.propertyName ?? element.name).text);
  const renamed = statements
    .filter(ts.isExportDeclaration)
    .flatMap((list) => list.exportClause?.elements ?? [])
    .map((element) => (element.propertyName ?? element.name).text);
  const names = statements
    .filter((node) => node.name && !isExported(node))
    .map((node) => node.name.text);
  return new Set(names.filter((name) => ![...inNamespaces, ...renamed].includes(name)));
}

/**
 * Lists each parameter, result or property in an API report whose type a user cannot import.
 * Base classes, keyword tables and the helpers inside a type alias need no name, and may stay hidden.
 * @param {string} code the TypeScript of the report
 * @returns {string[]}
 */
export function findUnnameableTypes(code) {
  const file = ts.createSourceFile('report.d.ts', code, ts.ScriptTarget.Latest, true);
  const hidden = hiddenNames(file);
  const found = new Set();
  for (const statement of file.statements.filter((node) => node.name)) {
    const visit = (node) => {
      if (ts.isTypeReferenceNode(node) && hidden.has(node.typeName.getText())) {
        found.add(
          `${statement.name.text} refers to ${node.typeName.getText()}, which is not exported`,
        );
      }
      if (!ts.isHeritageClause(node)) ts.forEachChild(node, visit);
    };
    if (!ts.isTypeAliasDeclaration(statement)) visit(statement);
  }
  return [...found];
}
