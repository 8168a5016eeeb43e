// Reads what the package exports from its typings, as a user's editor does.

import { join } from "node:path";
import ts from "typescript";
import { ROOT } from "../support/cli.js";

const FORMAT = ts.TypeFormatFlags.NoTruncation | ts.TypeFormatFlags.UseAliasDefinedOutsideCurrentScope;

/** The compiler lists the members of a union in the order that it met them, which any edit may change. */
function tidy(line) {
  return line
    .replace(/import\("[^"]*"[^)]*\)\./g, "")
    .replace(/\b(given|asked)\?:/, "options?:")
    .replace(/ \| undefined(?=[,;)])|, any, any(?=>)/g, "")
    .replace(/(?<![\w"-])(("[^"]*"|\w+) \| )+("[^"]*"|\w+\b(?![<[]))/g, (union) =>
      union.split(" | ").sort().join(" | "),
    );
}

/** Each export by name, with `lines` that spell out its type, its doc comment and its examples. */
export function readSurface(entry = join(ROOT, "dist/index.d.ts")) {
  const options = { strict: true, module: ts.ModuleKind.NodeNext, target: ts.ScriptTarget.ES2023, types: [] };
  const program = ts.createProgram([entry], options);
  const checker = program.getTypeChecker();
  const show = (type, flags = 0) => checker.typeToString(type, undefined, FORMAT | flags);
  const isOurs = (symbol) =>
    symbol.declarations?.some((at) => !at.getSourceFile().fileName.includes("node_modules"));

  function members(name, type) {
    const lines = checker
      .getPropertiesOfType(type)
      .filter(isOurs)
      .map((member) => {
        const key = checker.symbolToString(member) + (member.flags & ts.SymbolFlags.Optional ? "?" : "");
        return `${name}.${key}: ${show(checker.getTypeOfSymbol(member)).replace(/ \| undefined$/, "")}`;
      });
    return lines.sort();
  }

  function linesOf(symbol) {
    if (symbol.flags & ts.SymbolFlags.Function) {
      const signatures = checker.getTypeOfSymbol(symbol).getCallSignatures();
      return signatures.map((each) => symbol.name + checker.signatureToString(each, undefined, FORMAT));
    }
    const type = checker.getDeclaredTypeOfSymbol(symbol);
    if (symbol.flags & ts.SymbolFlags.TypeAlias)
      return [`${symbol.name} = ${show(type, ts.TypeFormatFlags.InTypeAlias)}`];
    const bases = (type.getBaseTypes() ?? []).filter((base) => base.symbol && !isOurs(base.symbol));
    return [...bases.map((base) => `${symbol.name} extends ${show(base)}`), ...members(symbol.name, type)];
  }

  /** As the reference shows it, such as `mine(trees, options?)`. */
  function callOf(symbol) {
    const [signature] = checker.getTypeOfSymbol(symbol).getCallSignatures();
    const names = signature.parameters.map(({ name, valueDeclaration: parameter }) => {
      const type = parameter.type.getText();
      const shown = /Options|MatchMode/.test(type)
        ? "options"
        : ts.isIdentifier(parameter.name)
          ? name
          : type.match(/^.[a-z]*/)[0].toLowerCase();
      return shown + (parameter.questionToken ? "?" : "");
    });
    return {
      text: `${symbol.name}(${names.join(", ")})`,
      gives: tidy(show(signature.getReturnType())).replace(/ & .*/, ""),
    };
  }

  const exported = checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(entry)));
  const entries = exported.map((alias) => {
    const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
    return {
      name: alias.name,
      call: symbol.flags & ts.SymbolFlags.Function ? callOf(symbol) : undefined,
      file: symbol.declarations[0].getSourceFile().fileName,
      lines: linesOf(symbol)
        .filter((line) => !line.includes("#private"))
        .map(tidy),
      comment: ts.displayPartsToString(symbol.getDocumentationComment(checker)),
      examples: symbol
        .getJsDocTags()
        .filter((tag) => tag.name === "example")
        .map((tag) => ts.displayPartsToString(tag.text)),
    };
  });
  return new Map(entries.sort((a, b) => (a.name < b.name ? -1 : 1)).map((each) => [each.name, each]));
}

export const PINNED_TYPES = join(ROOT, "test/library/fixtures/types.txt");

export function typesText(surface) {
  return `${[...surface.values()].flatMap(({ lines }) => lines).join("\n")}\n`;
}
