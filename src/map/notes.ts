import type { RunResult, Verification } from '../engine/types.js';
import type { Editions } from '../quantities/provenance.js';

const { max } = Math;

/** Warnings that differ only in their numbers. */
interface WarningKind {
  readonly text: string;
  /** The first step that gave it. */
  readonly time: string;
  readonly steps: number;
  readonly varies: boolean;
}

/** The provenance of any number of steps, in a size that does not grow with them. It is stored as JSON. */
export interface Notes {
  readonly steps: number;
  readonly backends: readonly string[];
  readonly devices: readonly string[];
  readonly methods: readonly string[];
  readonly editions: Editions;
  readonly verification: Verification;
  readonly warnings: readonly WarningKind[];
}

export const NO_NOTES: Notes = {
  steps: 0,
  backends: [],
  devices: [],
  methods: [],
  editions: {},
  verification: { checked: 0, complete: true, largestRelativeDifference: 0, largestDifferenceK: 0 },
  warnings: [],
};

/** The warnings of a map's parts as those of the whole. Counts of cells, or of their four corners, are added up. */
export function joinedWarnings(warnings: readonly string[], cellCount: number): string[] {
  const counts = new Map<string, number | undefined>();
  for (const text of warnings) {
    const [, count, what] = /^(\d+) of \d+ ((?:cells|sites|corners) .*)$/.exec(text) ?? [];
    counts.set(what ?? text, what === undefined ? undefined : (counts.get(what) ?? 0) + Number(count));
  }
  const totalOf = (what: string): number => (what.startsWith('corners') ? 4 : 1) * cellCount;
  return [...counts].map(([text, count]) => (count === undefined ? text : `${count} of ${totalOf(text)} ${text}`));
}

/** `parts` together cover the step's `cellCount` cells. */
export function notesOfStep(time: string, parts: readonly RunResult[], cellCount: number): Notes {
  // A part with nothing to compute names the reference, which took no part.
  const busy = parts.filter(({ verification }) => verification.checked > 0);
  const notes = (busy.length > 0 ? busy : parts).map(({ backend, device, method, editions, verification }) => {
    return { ...NO_NOTES, backends: [backend], devices: [device], methods: method.split('+'), editions, verification };
  });
  const all = parts.flatMap((part) => part.warnings);
  const warnings = joinedWarnings(all, cellCount).map((text) => ({ text, time, steps: 1, varies: false }));
  return { ...notes.reduce(mergeNotes, NO_NOTES), steps: 1, warnings };
}

function mergeWarnings(warnings: readonly WarningKind[]): WarningKind[] {
  const kinds = new Map<string, WarningKind>();
  for (const next of warnings) {
    const key = next.text.replace(/-?\d[\d.]*/g, '#');
    const first = kinds.get(key);
    const varies = first && (first.varies || next.varies || first.text !== next.text);
    kinds.set(key, first ? { ...first, steps: first.steps + next.steps, varies: Boolean(varies) } : next);
  }
  return [...kinds.values()];
}

const union = (a: readonly string[], b: readonly string[]): string[] => [...new Set([...a, ...b])];

/** `b` holds later steps than `a`. */
export function mergeNotes(a: Notes, b: Notes): Notes {
  const [first, second] = [a.verification, b.verification];
  return {
    steps: a.steps + b.steps,
    backends: union(a.backends, b.backends),
    devices: union(a.devices, b.devices),
    methods: union(a.methods, b.methods),
    editions: { ...a.editions, ...b.editions },
    verification: {
      checked: first.checked + second.checked,
      complete: first.complete && second.complete,
      largestRelativeDifference: max(first.largestRelativeDifference, second.largestRelativeDifference),
      largestDifferenceK: max(first.largestDifferenceK, second.largestDifferenceK),
    },
    warnings: mergeWarnings([...a.warnings, ...b.warnings]),
  };
}

function warningText({ text, time, steps, varies }: WarningKind, allSteps: number): string {
  if (steps >= allSteps && !varies) return text;
  const others = steps > 1 ? `, and likewise at ${steps - 1} more of the ${allSteps} steps` : '';
  return `at ${time}${others}: ${text}`;
}

/** Names every back end and device that took part. */
export function runResultOf({ steps, backends, devices, methods, editions, verification, warnings }: Notes): RunResult {
  return {
    backend: backends.join(', '),
    device: devices.join('; '),
    method: methods.join('+'),
    editions,
    verification,
    warnings: warnings.map((warning) => warningText(warning, steps)),
  };
}
