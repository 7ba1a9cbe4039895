import type { Settings, ViewName } from '../settings/settings.js';

/** When a control has an effect. */
export type Condition = (settings: Settings) => boolean;

export const not =
  (condition: Condition): Condition =>
  (settings) =>
    !condition(settings);
export const all =
  (...conditions: Condition[]): Condition =>
  (settings) =>
    conditions.every((holds) => holds(settings));
export const any =
  (...conditions: Condition[]): Condition =>
  (settings) =>
    conditions.some((holds) => holds(settings));

export const on =
  (...views: ViewName[]): Condition =>
  ({ view }) =>
    views.includes(view);

/** A table whose rows are rays through an atmosphere. */
export const hasPaths = all(on('cases'), ({ casesMethod }) => casesMethod !== 'specific');

/** Those rays run between two ends that the table gives. */
export const hasRowEnds = all(on('cases'), ({ casesMethod }) => casesMethod === 'ends');

/** The rays point at a satellite or at one elevation, as the user picks. */
export const hasPointing = any(on('map'), all(hasPaths, not(hasRowEnds)));

/** The air is that of one level: a link's, or that of each row of a table. */
export const hasLevelAir = any(on('link'), all(on('cases'), not(hasPaths)));

/** The air is one chosen atmosphere. */
export const inColumn = any(on('spectrum', 'heights'), hasPaths);

/** The spectrum is of a link between two ends. */
export const hasEnds = all(on('spectrum'), ({ aim }) => aim === 'ends');

export const aimsAt = (kind: Settings['pointing']): Condition => all(hasPointing, ({ pointing }) => pointing === kind);

export const airIs = (...kinds: Settings['atmosphere'][]): Condition =>
  any(
    all(on('map'), ({ mapAir }) => kinds.includes(mapAir)),
    all(inColumn, ({ atmosphere }) => kinds.includes(atmosphere)),
  );
