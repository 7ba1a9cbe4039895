import { expect, test } from '@jest/globals';
import { OXYGEN_12, WATER_12 } from '../../src/approximate/equivalent-heights.js';
import { approximateSlantPath, statisticalSlantPath } from '../../src/approximate/index.js';
import { openDataFolder } from '../../src/files/data-folder.js';
import { expectClose } from '../support/close.js';
import { describeUnless, missingTestData, testData } from '../support/needs.js';
import { validationRows } from '../support/table.js';

/** Compares each row of a table with what `compute` gives for it, by column. Blank cells have no value to compare. */
function checkTable(name, count, tolerance, compute) {
  test(`${name}: ${count} rows`, () => {
    validationRows(name, count).forEach((row, i) => {
      for (const [column, value] of Object.entries(compute(row))) {
        if (row[column] !== null) expectClose(value, row[column], tolerance, `row ${i + 1}, ${column}`);
      }
    });
  });
}

const columnar = (edition, row, elevationDeg) =>
  approximateSlantPath({
    edition,
    frequencyGHz: row.f_GHz,
    elevationDeg,
    dryPressureHPa: row.p_dry_hPa ?? 1000,
    temperatureK: row.T_K ?? 288,
    vapourDensityGM3: row.rho_g_m3 ?? 7,
    columnarVapourKgM2: row.V_kg_m2,
    heightKm: row.height_km,
  });

describeUnless(missingTestData, "ITU's validation examples of P.676 Annex 2", () => {
  const data = openDataFolder(testData('itu'));
  const means = (row) => ({
    data,
    frequencyGHz: row.f_GHz,
    meanTotalPressureHPa: row.mean_P_total_hPa,
    meanTemperatureK: row.mean_T_K,
    meanVapourDensityGM3: row.mean_rho_g_m3,
  });
  const losses = (path, zenith) => ({
    gamma_o_dB_km: path.oxygenDbPerKm,
    h_o_km: path.oxygenHeightKm,
    A_o_zenith_dB: zenith.oxygenDb,
    A_w_zenith_dB: zenith.waterVapourDb,
    A_dB: path.totalDb,
  });

  test("edition 12's Tables 3 and 4 are as printed", () => {
    const printed = (gas, count) => validationRows(`../data/annex2-ed12-${gas}-height.csv`, count).map(Object.values);
    expect(OXYGEN_12.lines).toEqual(printed('oxygen', 7));
    expect(WATER_12).toEqual(printed('water', 14));
  });

  checkTable('p676-11-annex2.csv', 64, 1e-12, (row) =>
    losses(columnar(11, row, row.elevation_deg), columnar(11, row, 90)),
  );

  // Edition 12's tables are printed to nine digits.
  checkTable('p676-12-annex2.csv', 64, 1e-8, (row) => ({ A_dB: columnar(12, row, row.elevation_deg).totalDb }));
  checkTable('p676-12-annex2-columnar.csv', 64, 1e-8, (row) => ({
    A_w_zenith_dB: columnar(12, row, 90).waterVapourDb,
  }));

  checkTable('p676-13-annex2-instantaneous.csv', 10, 1e-12, (row) => {
    const air = { totalPressureHPa: row.P_total_hPa, temperatureK: row.T_K, vapourDensityGM3: row.rho_g_m3 };
    const at = (elevationDeg) => approximateSlantPath({ data, frequencyGHz: row.f_GHz, elevationDeg, ...air });
    const path = at(row.elevation_deg);
    return {
      ...losses(path, at(90)),
      gamma_w_dB_km: path.waterVapourDbPerKm,
      h_w_km: path.waterVapourHeightKm,
      A_o_dB: path.oxygenDb,
      A_w_dB: path.waterVapourDb,
    };
  });

  function statistical(row) {
    const at = (elevationDeg) =>
      statisticalSlantPath({
        ...means(row),
        elevationDeg,
        totalPressureHPa: row.P_total_at_q_hPa,
        temperatureK: row.T_at_q_K,
        vapourDensityGM3: row.rho_at_q_g_m3,
        columnarVapourKgM2: row.V_at_q_kg_m2,
      });
    const path = at(row.elevation_deg);
    return { ...losses(path, at(90)), A_o_dB: path.oxygenDb, A_w_dB: path.waterVapourDb };
  }

  checkTable('p676-13-annex2-statistical-annual.csv', 77, 1e-12, statistical);

  // The monthly table's column h_o is up to 1.8e-10 off the height that its own losses use, so it is read from those.
  checkTable('p676-13-annex2-statistical-monthly.csv', 77, 1e-12, (row) => {
    const { h_o_km: heightKm, ...others } = statistical(row);
    expectClose(heightKm, row.A_o_zenith_dB / row.gamma_o_dB_km, 1e-12, 'h_o within the loss');
    expectClose(heightKm, row.h_o_km, 1.8e-10, 'h_o as printed');
    return others;
  });

  checkTable('p676-13-annex2-weibull.csv', 15, 1e-12, (row) => {
    const weibull = { weibullScaleKgM2: row.weibull_scale_kg_m2, weibullShape: row.weibull_shape };
    const at = (elevationDeg) =>
      statisticalSlantPath({ ...means(row), ...weibull, percent: row.exceedance_percent, elevationDeg });
    const zenith = at(90);
    return {
      K_V_dB_per_kg_m2: zenith.waterVapourDb / zenith.columnarVapourKgM2,
      A_w_zenith_dB: zenith.waterVapourDb,
      A_w_dB: at(row.elevation_deg ?? 90).waterVapourDb,
    };
  });
});
