// gpu.js compiles a kernel from its JavaScript text, which minifiers and coverage tools rewrite. So the kernels are
// written and checked as TypeScript, and shipped as strings.
import { mkdir, readdir, readFile, writeFile } from 'node:fs/promises';
import ts from 'typescript';
import * as C from '../kernels/column-plan.js';
import * as G from '../kernels/gpu/columns/layout.js';
import * as A from '../kernels/line-table.js';
import * as K from '../kernels/physics.js';

const FOLDER = 'kernels/gpu';

interface GpuFunction {
  readonly file: string;
  readonly name: string;
  readonly isKernel: boolean;
  readonly declaration: ts.FunctionDeclaration;
  readonly source: string;
}

const CONSTANTS: Record<string, Record<string, number>> = { A, C, G, K };

/** A kernel's text cannot reach outside itself, so the constants that it shares with `simd` are written into it. */
const withNumbers = (text: string): string =>
  text.replace(/\b([ACGK])\.([A-Z\d_]+)/g, (_, module: string, name: string) => {
    const value = CONSTANTS[module][name];
    return value < 0 ? `(${value})` : `${value}`;
  });

async function functionsIn(file: string): Promise<GpuFunction[]> {
  const tree = ts.createSourceFile(file, await readFile(`${FOLDER}/${file}`, 'utf8'), ts.ScriptTarget.ES2022, true);
  return tree.statements.filter(ts.isFunctionDeclaration).map((declaration) => ({
    file,
    name: declaration.name?.text ?? '',
    isKernel: declaration.parameters[0]?.name.getText() === 'this',
    declaration,
    source: ts
      .transpile(withNumbers(declaration.getText().replace(/^export /, '')), {
        target: ts.ScriptTarget.ES2022,
        removeComments: true,
      })
      .trim(),
  }));
}

const descendants = (node: ts.Node): ts.Node[] => [node, ...node.getChildren().flatMap(descendants)];

/** The operations in the body of a kernel's innermost loop, without those that only work out a subscript. */
function operationsPerTurn({ declaration }: GpuFunction): number {
  const [loop] = descendants(declaration).filter(ts.isForStatement).slice(-1);
  const body = descendants(loop.statement);
  const subscripts = body.filter(ts.isElementAccessExpression).flatMap((read) => descendants(read.argumentExpression));
  const indices = new Set(subscripts.filter(ts.isIdentifier).map(({ text }) => text));
  const indexDeclarations = body.filter(ts.isVariableDeclaration).filter(({ name }) => indices.has(name.getText()));
  const addressing = new Set([...subscripts, ...indexDeclarations.flatMap(descendants)]);
  return body.filter((node) => ts.isBinaryExpression(node) && !addressing.has(node)).length;
}

/** A read works out and checks an address, and a built-in such as exp takes several instructions. */
const [READ_WORK, BUILT_IN_WORK] = [4, 4];

/** The operations in some code, with its helpers', by how many loops they are in. Both sides of every branch count. */
function workOf(node: ts.Node, helpers: ReadonlyMap<string, ts.Node>, depth = 0, work: number[] = []): number[] {
  let own = 0;
  if (ts.isBinaryExpression(node) || ts.isConditionalExpression(node)) own = 1;
  if (ts.isElementAccessExpression(node)) own = READ_WORK;
  if (ts.isCallExpression(node)) {
    const name = node.expression.getText();
    const helper = helpers.get(name);
    if (helper) workOf(helper, helpers, depth, work);
    else own = /^Math\.(min|max|abs|floor|ceil)$/.test(name) ? 1 : BUILT_IN_WORK;
  }
  work[depth] = (work[depth] ?? 0) + own;
  node.forEachChild((child) => void workOf(child, helpers, ts.isForStatement(node) ? depth + 1 : depth, work));
  return work;
}

/** WebGPU promises a kernel 8 buffers, and its result takes one. */
const MOST_ARRAYS = 7;

/** Refuses what would fail only on a device, and there without a word of why. */
function refuseTraps({ file, name, declaration }: GpuFunction): void {
  const refuse = (advice: string): never => {
    throw new Error(`${FOLDER}/${file}, in ${name}: ${advice}`);
  };
  const reads = (node: ts.Node): ts.ElementAccessExpression[] => descendants(node).filter(ts.isElementAccessExpression);
  for (const read of reads(declaration)) {
    // On WebGL, gpu.js gives every inner read the same name. On WebGPU it leaves a choice as a float.
    if (reads(read.argumentExpression).length > 0 || ts.isConditionalExpression(read.argumentExpression))
      refuse(`put the subscript of ${read.getText()} in a constant`);
  }
  const names = declaration.parameters.map((parameter) => parameter.name.getText());
  const taken = names.flatMap((own) => [`${own}Size`, `${own}Dim`]).find((own) => names.includes(own));
  if (taken) refuse(`rename ${taken}, which gpu.js gives to an array's shape on WebGL`);
  if (declaration.parameters.filter(({ type }) => type?.getText() === 'Float32Array').length > MOST_ARRAYS)
    refuse(`a kernel may take at most ${MOST_ARRAYS} arrays`);
}

export async function buildGpuKernels(): Promise<void> {
  const files = (await readdir(FOLDER, { recursive: true }))
    .map((file) => file.replaceAll('\\', '/'))
    .filter((file) => file.endsWith('.ts') && !file.startsWith('generated'))
    .sort();
  const functions = (await Promise.all(files.map(functionsIn))).flat();
  functions.forEach(refuseTraps);
  const kernels = functions.filter(({ isKernel }) => isKernel);
  const helpers = functions
    .filter(({ isKernel }) => !isKernel)
    .map(({ name, source, declaration }) => ({
      name,
      source,
      argumentTypes: declaration.parameters.map(() => 'Number'),
      returnType: 'Number',
    }));
  const [absorption] = kernels.filter(({ name }) => name === 'absorption');
  const bodies = new Map(functions.map(({ name, declaration }) => [name, declaration]));
  const work = kernels.map(({ name, declaration }) => [name, workOf(declaration, bodies)]);
  const json = (value: unknown): string => JSON.stringify(value, undefined, 2);

  await mkdir(`${FOLDER}/generated`, { recursive: true });
  await writeFile(
    `${FOLDER}/generated/sources.ts`,
    `// Written by scripts/build-gpu.ts.
export interface Kernels {
${kernels.map(({ name, file }) => `  ${name}: typeof import('../${file.replace(/ts$/, 'js')}').${name};`).join('\n')}
}

export const KERNEL_SOURCES = ${json(Object.fromEntries(kernels.map(({ name, source }) => [name, source])))};

export const KERNEL_HELPERS = ${json(helpers)};

/** A thread's operations outside any loop, in one turn of its loops, and in one turn of the loops inside those. */
export const KERNEL_WORK: Record<keyof Kernels, readonly number[]> = ${json(Object.fromEntries(work))};

/** Floating-point operations for one line in one cell, counted in the kernel's source. */
export const OPERATIONS_PER_LINE = ${operationsPerTurn(absorption)};
`,
  );
}
