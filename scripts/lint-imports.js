// An ESLint rule: imports run one way. Unlike the published ones, it counts imports of types too.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve, sep } from 'node:path';
import ts from 'typescript';

/** Static, dynamic and of types alike. Packages, and what the build generates, are left out. */
function importsIn(path, text) {
  return ts
    .preProcessFile(text)
    .importedFiles.filter(({ fileName }) => /^\..*\.js$/.test(fileName) && !fileName.includes('/generated/'))
    .map(({ fileName, pos }) => ({ target: resolve(dirname(path), fileName.replace(/js$/, 'ts')), pos }));
}

const known = new Map();

function targetsOf(path) {
  if (!known.has(path)) known.set(path, existsSync(path) ? importsIn(path, readFileSync(path, 'utf8')) : []);
  return known.get(path).map(({ target }) => target);
}

/** A chain of imports that leads from one file to another, if there is one. */
function chain(from, to, seen) {
  if (from === to) return [to];
  if (seen.has(from)) return undefined;
  seen.add(from);
  for (const next of targetsOf(from)) {
    const rest = chain(next, to, seen);
    if (rest) return [from, ...rest];
  }
  return undefined;
}

/** Its option is a list of folders and files, of which each may import only those before it. */
export const oneWay = {
  meta: { type: 'problem', schema: [{ type: 'array', items: { type: 'string' } }] },
  create({ cwd, filename, options: [order], report, sourceCode }) {
    const nameOf = (path) => relative(cwd, path).replaceAll(sep, '/');
    const rankOf = (path) => order.findIndex((entry) => `${nameOf(path)}/`.startsWith(`${entry}/`));
    function Program(node) {
      const [rank, seen] = [rankOf(filename), new Set()];
      if (rank < 0) return report({ node, message: "Give this file's folder a place in eslint.config.js's ORDER." });
      const imports = importsIn(filename, sourceCode.text);
      known.set(filename, imports);
      for (const { target, pos } of imports) {
        const loc = sourceCode.getLocFromIndex(pos);
        if (rankOf(target) < 0 || rankOf(target) > rank) {
          report({ loc, message: `${order[rank]} may not import ${nameOf(target)}, which comes after it.` });
        }
        const circle = chain(target, filename, seen);
        if (circle) report({ loc, message: `A circle of imports: ${circle.map(nameOf).join(' -> ')}.` });
      }
    }
    return { Program };
  },
};
