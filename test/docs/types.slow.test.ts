import { spawnSync } from 'node:child_process';
import { join } from 'node:path';
import { expect, test } from '@jest/globals';
import ts from 'typescript';
import * as root from '../../src/index.js';
import { ROOT } from '../cli/run.js';

const entries = ['index', 'node'].map((name) => join(ROOT, 'src', `${name}.ts`));
const users = ['test/docs/typed-program.ts', 'test/release/4855a70-program.ts', 'test/release/850ee70-program.ts'].map(
  (path) => join(ROOT, path),
);
const program = ts.createProgram([...entries, ...users], {
  module: ts.ModuleKind.NodeNext,
  strict: true,
  types: ['node'],
  paths: { skyloss: [entries[0]], 'skyloss/node': [entries[1]] },
});
const checker = program.getTypeChecker();
const exported = entries.flatMap((path) =>
  checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(path))),
);

test("types follow the options, and the releases' programs still compile", () => {
  const faults = users
    .flatMap((path) => program.getSemanticDiagnostics(program.getSourceFile(path)))
    .map(({ file, start, messageText }) => {
      return `line ${file.getLineAndCharacterOfPosition(start).line + 1}: ${ts.flattenDiagnosticMessageText(messageText, ' ')}`;
    });
  expect(faults).toEqual([]);
});

const declared = (symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol);
const named = (name) => declared(exported.find((symbol) => symbol.name === name));
const helpOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker));

test('every export has a comment of its own, and TypeDoc has no warnings', () => {
  const hasComment = (symbol) => declared(symbol).declarations.some((node) => ts.getJSDocCommentsAndTags(node).length);
  expect(exported.map(({ name }) => name)).toEqual(expect.arrayContaining(['ColumnBatch', 'addData']));
  expect(exported.filter((symbol) => !hasComment(symbol)).map(({ name }) => name)).toEqual([]);

  const typedoc = [join(ROOT, 'node_modules/typedoc/bin/typedoc'), '--emit', 'none', '--logLevel', 'Warn'];
  const { status, stdout, stderr } = spawnSync(process.execPath, typedoc, { cwd: ROOT, encoding: 'utf8' });
  expect({ status, output: stdout + stderr }).toEqual({ status: 0, output: '' });
});

test.each([
  ...['slantPath', 'slantPathLayers', 'specificAttenuation', 'terrestrialPath', 'createEngine'],
  ...['referenceAtmosphere', 'seasonalAtmosphere', 'levelAtmosphere', 'stationAtmosphere'],
  ...['engine.sweep', 'engine.sweeps', 'engine.links'],
])('the help of %s starts with an example that runs', async (name) => {
  const method = checker.getDeclaredTypeOfSymbol(named('Engine')).getProperty(name.replace('engine.', ''));
  const [signature] = checker.getTypeOfSymbol(method ?? named(name)).getCallSignatures();
  const [, example] = /^```js\n([^]*?)```\n\n\w/.exec(helpOf(signature));
  expect(example).toContain(`${name}(`);
  const engine = await root.createEngine({ backend: 'reference' });
  const run = new Function('engine', ...Object.keys(root), `return (async () => { ${example} })()`);
  await run(engine, ...Object.values(root));
});

test.each(['SlantPathOptions', 'TerrestrialPathOptions', 'SweepOptions', 'LinksOptions', 'StationAtmosphereOptions'])(
  'every one of %s has help',
  (name) => {
    const options = checker.getDeclaredTypeOfSymbol(named(name)).getProperties();
    expect(options.length).toBeGreaterThan(8);
    expect(options.filter((option) => !helpOf(option)).map((option) => option.name)).toEqual([]);
  },
);
