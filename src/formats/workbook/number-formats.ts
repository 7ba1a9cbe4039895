/** A number as its cell's format gives it a meaning: text for a date, a percentage or a padded code, else itself. */
export type NumberFormat = (value: number) => number | string;

/** Formats that a workbook names by number alone (ECMA-376 part 1, 18.8.30). Only their kind matters here. */
function builtIn(id: number): string {
  const among = (low: number, high: number): boolean => id >= low && id <= high;
  if (among(9, 10)) return '0%';
  if (id === 46) return '[h]:mm:ss';
  if (among(18, 21) || among(32, 33) || among(45, 47)) return 'h:mm';
  if (id === 22) return 'yyyy h:mm';
  return among(14, 17) || among(27, 36) || among(50, 58) ? 'yyyy' : 'General';
}

const DAY_MS = 86_400_000;

/** A spreadsheet shows 15 digits, and stores 17. */
const tidy = (value: number): number => Number(value.toPrecision(15));

function dateFormat(code: string, from1904: boolean): NumberFormat {
  const hasClock = /[hs]/i.test(code);
  const hasDate = /[yd]/i.test(code) || !hasClock;
  const epochMs = from1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (days) => {
    if (!(days >= 0 && days < 2_900_000)) return days;
    const iso = new Date(epochMs + Math.round(days * DAY_MS)).toISOString().replace(/(\.000)?Z$/, '');
    if (!hasDate && days < 1) return iso.slice(11);
    return hasClock || !Number.isInteger(days) ? iso : iso.slice(0, 10);
  };
}

export function numberFormat(id: number, custom: string | undefined, from1904: boolean): NumberFormat {
  const code = (custom ?? builtIn(id)).slice(0, 255).replace(/"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]|General/gi, '');
  if (/\[[hms]+\]/i.test(code)) return (days) => duration(days);
  if (/[ymdhs]/i.test(code) && !/[#?]|(?<!\.0*)0/.test(code)) return dateFormat(code, from1904);
  if (code.includes('%')) return (value) => `${tidy(100 * value)}%`;
  if (/^00+$/.test(code))
    return (value) => (Number.isInteger(value) && value >= 0 ? `${value}`.padStart(code.length, '0') : tidy(value));
  return tidy;
}

/** Hours that run on past 24. */
function duration(days: number): string {
  const seconds = Math.round(Math.abs(days) * 86_400);
  const parts = [seconds / 3600, (seconds / 60) % 60, seconds % 60];
  return (days < 0 ? '-' : '') + parts.map((part) => `${Math.floor(part)}`.padStart(2, '0')).join(':');
}
