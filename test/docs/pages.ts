import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { ROOT } from '../cli/run.js';

export const page = (name: string) => readFileSync(join(ROOT, 'docs', name), 'utf8');

/** The names and flags that a text sets as code. */
export const codeWords = (text: string) =>
  new Set((text.match(/```[^]*?```|`[^`\n]+`/g) ?? []).flatMap((code) => code.match(/--[a-z][a-z-]*|\w+/g) ?? []));

export const pagesIn = (folder: string) => readdirSync(join(folder, 'docs')).filter((name) => name.endsWith('.md'));

const proseOf = (path: string) => readFileSync(path, 'utf8').replace(/```[^]*?```/g, '');

/** The targets of a file's links and pictures, except those on the web. */
export const linksIn = (folder: string, file: string) =>
  [...proseOf(join(folder, file)).matchAll(/\]\((?!https?:)([^)\s]+)\)/g)].map(([, target]) => target);

/** The anchors of a file's headings, as GitHub makes them. */
const anchorsIn = (path: string) =>
  [...proseOf(path).matchAll(/^#+ (.+)/gm)].map(([, title]) =>
    title
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

/** The links in a clone or a package that lead to no file, or to no heading of it. */
export const brokenLinks = (folder: string) =>
  ['README.md', 'CONTRIBUTING.md', ...pagesIn(folder).map((name) => `docs/${name}`)].flatMap((file) =>
    linksIn(folder, file)
      .filter((link) => {
        const [name, anchor] = link.split('#');
        const path = name ? join(folder, dirname(file), name) : join(folder, file);
        return !existsSync(path) || (anchor !== undefined && !anchorsIn(path).includes(anchor));
      })
      .map((link) => `${file}: ${link}`),
  );
