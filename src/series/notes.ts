import type { RunResult, Verification } from '../engine/types.js';
import type { Editions } from '../input/provenance.js';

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

export function notesOfStep(time: string, result: RunResult): Notes {
  return {
    steps: 1,
    backends: [result.backend],
    devices: [result.device],
    methods: result.method.split('+'),
    editions: result.editions,
    verification: result.verification,
    warnings: result.warnings.map((text) => ({ text, time, steps: 1, varies: false })),
  };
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
