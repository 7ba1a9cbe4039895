import { createEngine, openWeather } from '../../../src/index.js';

/** A map of each file, whose bytes come as base64. Typed arrays go back as lists, with null for NaN. */
export async function weatherMaps(backend, jobs) {
  const engine = await createEngine({ backend });
  const maps = [];
  for (const { name, base64, opening, options } of jobs) {
    const weather = await openWeather({ name, bytes: Uint8Array.from(atob(base64), (c) => c.charCodeAt(0)) }, opening);
    const entries = Object.entries(await engine.map({ ...options, weather }));
    maps.push(Object.fromEntries(entries.map(([key, value]) => [key, ArrayBuffer.isView(value) ? [...value] : value])));
    await weather.close();
  }
  await engine.close();
  return maps;
}
