import type { Command } from 'commander';
import { listData, type DataSet } from '../../climate/inventory.js';
import { addData } from '../../files/data-add.js';
import { SET_NAMES, type DataHints } from '../../files/data-names.js';
import { refuseOptions } from '../../quantities/options.js';
import { BY_REFERENCE } from '../../quantities/provenance.js';
import { dataOf } from '../flags/data.js';
import { addExamples, choiceFlag } from '../flags/parsed.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { note } from '../output/terminal.js';
import { addFlags, flag, type Given } from '../flags/table.js';

interface Flags extends Given<'data'>, OutputFlags {
  readonly missing?: boolean;
}

const ORIGIN = { ...BY_REFERENCE, editions: {}, warnings: [] };

const periodOf = ({ monthly }: DataSet): string => (monthly ? 'monthly' : 'annual');

function summary(set: DataSet): (string | number)[] {
  const [present, missing] = [set.present.length, set.missing.length];
  const status = missing === 0 ? 'complete' : present === 0 ? 'missing' : 'partial';
  return [set.set, periodOf(set), status, present, present + missing, set.holds, set.page];
}

async function list(flags: Flags): Promise<void> {
  const output = await outputFrom(flags);
  const data = await dataOf(flags);
  const sets = listData(data);
  const table = flags.missing
    ? {
        columns: ['set', 'period', 'file', 'page'],
        rows: sets.flatMap((set) => set.missing.map((file) => [set.set, periodOf(set), file, set.page])),
      }
    : { columns: ['set', 'period', 'status', 'files', 'of', 'holds', 'page'], rows: sets.map(summary) };
  await writeReport(output, { ...table, origin: ORIGIN, meta: { folder: data.location } });
  note(`data folder: ${data.location}`);
}

async function add(paths: string[], { set, month, percent }: DataHints, flags: Flags): Promise<void> {
  refuseOptions(flags, ['missing'], 'to data add');
  const output = await outputFrom(flags);
  const { folder, added, skipped } = addData(paths, { folder: flags.data, set, month, percent });
  await writeReport(output, {
    columns: ['set', 'month', 'percent', 'file', 'status', 'from'],
    rows: added.map((a) => [a.set, a.month, a.percent, a.file, a.replaced ? 'replaced' : 'added', a.from]),
    origin: ORIGIN,
    meta: { folder, skipped },
  });
  const count = (n: number): string => `${n} ${n === 1 ? 'file' : 'files'}`;
  if (skipped.length > 0) {
    const names = skipped.slice(0, 5).join(', ') + (skipped.length > 5 ? ' and more' : '');
    note(`skipped ${count(skipped.length)} of other names: ${names}`);
  }
  note(`added ${count(added.length)} to ${folder}`);
}

export function define(command: Command): void {
  addOutputFlags(addFlags(command, ['data']))
    .option('--missing', 'list each file that is missing')
    .action(list);
  command
    .command('add')
    .description("Check ITU's files and copy them into the data folder: all of them, or none.")
    .argument('<paths...>', 'zip files, folders or single files, as ITU distributes them')
    .addOption(choiceFlag('--set <name>', 'what a file of another name holds', SET_NAMES))
    .addOption(flag('month', { help: 'the month that it is for' }))
    .addOption(flag('percent', { help: 'the percentage of the time that it is for' }))
    .configureHelp({ showGlobalOptions: true })
    .action((paths: string[], hints: DataHints) => add(paths, hints, command.opts()));
  addExamples(command, [
    ['What is there, what is missing, and where ITU offers it', ''],
    ["Add a download from ITU's site", 'add p836.zip'],
    ['Add a file whose name does not say what it is', 'add july.txt --set p453-nwet --month 7 --percent 50'],
  ]);
}
