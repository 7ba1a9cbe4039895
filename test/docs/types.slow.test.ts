import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';
import { ROOT } from '../cli/run.js';
import { codeWords, page, undocumented } from './pages.js';

const entries = ['index', 'node'].map((name) => join(ROOT, 'src', `${name}.ts`));
const program = ts.createProgram(entries, { module: ts.ModuleKind.NodeNext, strict: true, types: [] });
const checker = program.getTypeChecker();
const exported = entries.flatMap((path) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
);

test("the library's page names every exported type", () => {
  const named = codeWords(page('library.md'));
  const names = exported.map(({ name }) => name);
  expect(names).toContain('ColumnBatch');
  expect(names.filter((name) => !named.has(name))).toEqual([]);
});

test('some page names every option', () => {
  const options = exported
    .filter(({ name }) => /Options$|^ColumnBatch$/.test(name))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol))
    .flatMap((symbol) => checker.getDeclaredTypeOfSymbol(symbol).getProperties())
    .map(({ name }) => name);
  expect(options).toEqual(expect.arrayContaining(['levelCounts', 'sidebandGHz', 'stallSeconds']));
  expect(undocumented(options)).toEqual([]);
});
