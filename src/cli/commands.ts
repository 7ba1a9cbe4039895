import type { Command } from 'commander';
import * as slant from './commands/slant.js';

/** A command's module adds its flags, examples and action. But for `slant`, each loads only when it is run. */
export interface CommandModule {
  define(command: Command): void;
}

export const COMMANDS: readonly (readonly [name: string, summary: string, load: () => Promise<CommandModule>])[] = [
  ['specific', 'loss per kilometre of air, and along a level path', () => import('./commands/specific.js')],
  ['slant', 'loss, bending and brightness along rays, line by line', async () => slant],
  ['approx', 'the approximations of P.676 Annex 2', () => import('./commands/approx.js')],
  ['profile', 'the air of an atmosphere or sounding, by height', () => import('./commands/profile.js')],
  ['refractivity', 'refractivity, humidity and gradient statistics', () => import('./commands/refractivity.js')],
  ['ducts', 'the ducts in a profile', () => import('./commands/ducts.js')],
  ['climate', "a place's values in ITU's climate maps", () => import('./commands/climate.js')],
  ['map', 'loss and more over the Earth or a region', () => import('./commands/map.js')],
  ['stats', 'the loss exceeded for a percentage of many time steps', () => import('./commands/stats.js')],
  ['worker', 'work on the pieces of stats runs from a queue', () => import('./commands/worker.js')],
  ['devices', 'the back ends that run here, and their speed', () => import('./commands/devices.js')],
  ['data', "list or add ITU's digital products", () => import('./commands/data.js')],
  ['serve', 'serve the web page on this machine', () => import('./commands/serve.js')],
];
