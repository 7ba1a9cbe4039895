import type { Command } from 'commander';
import type { Report, Row } from '../../report/report.js';
import { BY_REFERENCE, type Editions } from '../../quantities/provenance.js';
import type { Duct } from '../../refractivity/ducts.js';
import { findDucts } from '../../refractivity/find-ducts.js';
import * as A from '../flags/atmosphere.js';
import { addExamples } from '../flags/parsed.js';
import { addOutputFlags, outputFrom, writeReport, type OutputFlags } from '../output/output.js';
import { note } from '../output/terminal.js';
import { addFlags, type Given } from '../flags/table.js';
import { columnOf } from '../../quantities/results.js';

type Flags = A.AtmosphereFlags & OutputFlags & Given<'minStrengthMUnits'>;

const KEYS = ['kind', 'baseM', 'topM', 'thicknessM', 'strengthMUnits', 'couplingHeightM'] as const;
const COLUMNS = KEYS.map(columnOf);
const rowOf = (duct: Duct): Row => KEYS.map((key) => duct[key]);

async function ofOne(flags: Flags): Promise<Report> {
  const atmosphere = await A.atmosphereFrom(flags);
  const result = findDucts({ atmosphere, minStrengthMUnits: flags.minStrengthMUnits });
  if (result.ducts.length === 0) note('no duct was found');
  return { columns: COLUMNS, rows: result.ducts.map(rowOf), origin: result, meta: { fields: atmosphere.fieldNames } };
}

async function ofAll(flags: Flags): Promise<Report> {
  const soundings = await A.airSeriesFrom(flags);
  const doubts = new Map<string, { first: string; more: number }>();
  let editions: Editions = {};
  async function* rows(): AsyncGenerator<Row> {
    for await (const atmosphere of soundings) {
      const result = findDucts({ atmosphere, minStrengthMUnits: flags.minStrengthMUnits });
      editions = result.editions;
      for (const warning of result.warnings) {
        const kind = warning.replace(/\d+/g, '');
        const { first, more } = doubts.get(kind) ?? { first: `${atmosphere.time}: ${warning}`, more: -1 };
        doubts.set(kind, { first, more: more + 1 });
      }
      for (const duct of result.ducts) yield [atmosphere.time, ...rowOf(duct)];
    }
  }
  const warnings = (): string[] => [
    ...soundings.warnings(),
    ...[...doubts.values()].map(({ first, more }) => (more > 0 ? `${first} (and likewise ${more} more times)` : first)),
  ];
  return {
    columns: ['time', ...COLUMNS],
    rows: rows(),
    origin: () => ({ ...BY_REFERENCE, editions, warnings: warnings() }),
  };
}

export function define(command: Command): void {
  addFlags(command, ['minStrengthMUnits']);
  addOutputFlags(A.addAtmosphereFlags(command)).action(async (flags: Flags) => {
    const output = await outputFrom(flags);
    await writeReport(output, await (A.wantsAllTimes(flags) ? ofAll : ofOne)(flags));
  });
  addExamples(command, [
    ['The ducts of a sounding; heights are metres above its ground', '--profile sounding.txt'],
    ["The strong ducts in a station's whole record", '--profile station-data.txt.zip --time all --min-strength 10'],
  ]);
}
