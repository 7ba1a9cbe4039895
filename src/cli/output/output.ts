import { extname } from 'node:path';
import type { Command } from 'commander';
import type { FileContent } from '../../files/whole-file.js';
import { encodeReport, TEXT_FORMATS, type TextFormat } from '../../report/encode.js';
import { originLine, originOf, type Origin, type Report } from '../../report/report.js';
import { InputError, messageOf, shown } from '../../quantities/errors.js';
import { choiceFlag } from '../flags/parsed.js';
import { interruptible } from '../interrupt.js';
import { refuseOptions } from '../../quantities/options.js';
import { note, print, warn } from './terminal.js';

export interface OutputFlags {
  readonly format?: TextFormat;
  readonly out?: string;
  readonly title?: string;
}

/** Where a result goes: to a file, or else to standard output. */
export interface Output {
  /** `table`, `csv` or `json`; or one of the command's own extensions, without its dot. */
  readonly format: string;
  readonly path?: string;
}

const TEXT_EXTENSIONS: Readonly<Record<string, TextFormat>> = { '.txt': 'table', '.csv': 'csv', '.json': 'json' };
export const PICTURES = ['.svg', '.png'] as const;

const listed = (extensions: readonly string[]): string => [...Object.keys(TEXT_EXTENSIONS), ...extensions].join(', ');

/** `extensions` are those that the command writes besides text, such as `PICTURES`. */
export function addOutputFlags(command: Command, extensions: readonly string[] = []): Command {
  command
    .addOption(choiceFlag('--format <name>', 'of the text (default: table)', TEXT_FORMATS))
    .option('--out <file>', `write a file, in the format of its extension: ${listed(extensions)}`);
  return extensions.length > 0
    ? command.option('--title <text>', 'in place of the title that is made from the inputs')
    : command;
}

async function outputOf(flags: OutputFlags, extensions: readonly string[]): Promise<Output> {
  const { out: path, ...others } = { ...flags, title: undefined };
  if (path === undefined || path === '-') return { format: flags.format ?? 'table' };
  const { checkWritable, isSameFile } = await import('../../files/whole-file.js');
  checkWritable(path, 'out');
  if (
    Object.values<unknown>(others)
      .flat()
      .some((input) => typeof input === 'string' && isSameFile(path, input))
  ) {
    throw new InputError(`--out ${shown(path)} is also an input, and would be lost; choose another name`, 'out');
  }
  const extension = extname(path).toLowerCase();
  const format = extensions.includes(extension) ? extension.slice(1) : (TEXT_EXTENSIONS[extension] ?? flags.format);
  if (format === undefined) {
    throw new InputError(`--out ${shown(path)} must end in one of ${listed(extensions)}, or come with --format`, 'out');
  }
  if (extension === '.txt') return { format: flags.format ?? format, path };
  if (flags.format !== undefined && flags.format !== format) {
    throw new InputError(`--format ${flags.format} disagrees with --out ${shown(path)}; give one of them`, 'format');
  }
  return { format, path };
}

/** Call it before the work: it refuses a file that cannot be written, or that another flag names as an input. */
export async function outputFrom(flags: OutputFlags, extensions: readonly string[] = []): Promise<Output> {
  const output = await outputOf(flags, extensions);
  if (!isPicture(output) && output.format !== 'nc') refuseOptions(flags, ['title'], WITHOUT_PICTURE);
  return output;
}

export const WITHOUT_PICTURE = 'without a picture; give --out a name that ends in .png or .svg';

export const isText = ({ format }: Output): boolean => TEXT_FORMATS.some((name) => name === format);

export const isPicture = ({ format }: Output): boolean => format === 'svg' || format === 'png';

/** Names the file in an error of the disk's. */
export async function blamingFile<T>(path: string, writing: Promise<T>): Promise<T> {
  try {
    return await writing;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EPIPE' || !['write', 'ftruncate', 'fsync', 'fdatasync', 'rename'].includes(syscall ?? ''))
      throw error;
    throw new Error(`cannot write ${shown(path)}: ${messageOf(error)}`, { cause: error });
  }
}

/** Writes a file whole or not at all, and says nothing. */
export async function save(path: string, content: FileContent): Promise<void> {
  const { writeWholeFile } = await import('../../files/whole-file.js');
  await blamingFile(
    path,
    interruptible((signal) => writeWholeFile(path, content, { signal, isPrecious: true })),
  );
}

export function announce(origin: Origin, { format, path }: Output): void {
  for (const warning of new Set(origin.warnings)) warn(warning);
  if (path !== undefined) note(`wrote ${path}, by ${originLine(origin)}`);
  else if (format !== 'json') note(`by ${originLine(origin)}`);
}

/** Writes rows as text, and their warnings and origin to standard error. */
export async function writeReport(output: Output, report: Report): Promise<void> {
  const chunks = encodeReport(report, output.format as TextFormat);
  if (output.path !== undefined) await save(output.path, chunks);
  else for await (const chunk of chunks) await print(chunk);
  announce(originOf(report), output);
}

/** Writes a file in one of the command's own formats. */
export async function writeContent(output: Output, content: FileContent, origin: Origin): Promise<void> {
  if (output.path === undefined) throw new InputError(`${output.format} is written only to a file: give --out`, 'out');
  await save(output.path, content);
  announce(origin, output);
}

/** Writes a picture as SVG or PNG. */
export async function writePicture(output: Output, svg: string, origin: Origin): Promise<void> {
  const content = output.format === 'png' ? await (await import('../../files/svg-to-png.js')).svgToPng(svg) : svg;
  await writeContent(output, content, origin);
}
