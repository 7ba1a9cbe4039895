import { expect, test } from '@jest/globals';
import { expectClose } from '../support/close.js';
import { examplesOf, expectRefusal, jsonOf, skyloss } from './run.js';

test('each back end has its device, or the reason that it cannot run', () => {
  const { rows } = jsonOf('devices');
  expect(rows.map(({ backend }) => backend)).toEqual(['reference', 'simd', 'webgpu', 'webgl']);
  expect(rows.slice(0, 2).map(({ available }) => available)).toEqual([true, true]);
  for (const { backend, available, device, note } of rows.slice(2)) {
    const { status, stderr } = skyloss(`slant --freq 28 --elevation 30 --backend ${backend}`);
    expect(status).toBe(available ? 0 : 1);
    expect(stderr).toContain(available ? `by ${backend} (${device})` : `error: ${note}`);
  }
});

test('--measure compares each with simd, and labels a software GPU', () => {
  expect(examplesOf('devices')).toEqual(['devices', 'devices --measure']);
  const { rows } = jsonOf('devices --measure --freq 20:30:1');
  for (const row of rows.filter(({ available }) => available)) {
    expectClose(row.speed_over_simd, rows[1].sweep_ms / row.sweep_ms, 0.02, row.backend);
    expectClose(row.map_speed_over_simd, rows[1].map_us_per_column / row.map_us_per_column, 0.02, row.backend);
    expectClose(
      row.spectra_speed_over_simd,
      rows[1].spectra_us_per_column / row.spectra_us_per_column,
      0.02,
      row.backend,
    );
    expect(row.relative_difference).toBeLessThan(2e-5);
    expect(/no measure of GPU speed/.test(row.note)).toBe(/software/.test(row.device));
  }
  expect(rows[1].speed_over_simd).toBe(1);
  expectRefusal('devices --freq 28', /--freq does not apply without --measure/);
});
