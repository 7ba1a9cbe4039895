// What is said when a step's fields leave the ground in doubt.
import type { Chosen } from './choose.js';
import { IncompleteWeather } from './entry.js';
import type { UnreadGround } from './format.js';
import { spelledPart } from './roles.js';
import type { WeatherOptions } from './types.js';

export const hasGround = ({ surfaceHeight, height, surfacePressure }: Chosen): boolean =>
  Boolean(surfaceHeight ?? (height && surfacePressure));

/** Without heights on the levels, the ground's own says where the surface pressure is, even for a station above it. */
const needsSurfaceHeight = ({ surfaceHeight, height, surfacePressure }: Chosen): boolean =>
  Boolean(surfacePressure && !height && !surfaceHeight);

/** Refuses to assume a ground that the files seem to give. `heightKm` is the station's, if it was given. */
export function checkGround(
  chosen: Chosen,
  unread: readonly UnreadGround[],
  { fields = {} }: WeatherOptions,
  heightKm?: number,
): void {
  if (hasGround(chosen) || (heightKm !== undefined && !needsSurfaceHeight(chosen))) return;
  const ground = unread.find(({ part }) => fields[part] === undefined && (part === 'surfaceHeight' || chosen.height));
  if (!ground) return;
  const [quantity, key] = [' ', '-'].map((joint) => spelledPart(ground.part, joint));
  const choice = ground.canBeChosen ? `use it with ${key}=${ground.name}` : 'add a file that has it at the surface';
  throw new IncompleteWeather(
    `${ground.fileName} seems to give the ${quantity} as ${ground.name}, which is not understood; ` +
      `${choice}, or do without a ground with ${key}=none`,
    'fields',
  );
}

export function groundWarnings(chosen: Chosen, name: string, heightKm?: number): string[] {
  if (heightKm === undefined || !needsSurfaceHeight(chosen)) return [];
  return [
    `${name} has no surface height, so its surface pressure is taken to be the station's, even if that is above ` +
      "the model's ground; add a file of the surface's geopotential or height",
  ];
}
