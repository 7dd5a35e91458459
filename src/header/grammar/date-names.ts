// The names of months and zones that mailers write.

/** How each month starts, without accents, in the languages of western Europe, Polish, Russian and Turkish. */
const MONTHS = [
  /^(jan|ene|gen|sty|oca|янв)/,
  /^(fe[bv]|lut|sub|фев)/,
  /^(ma[ae]?r|mrz|mrt|мар)/,
  /^(a[bpv]r|kwi|nis|апр)/,
  /^(ma[igjy]|mei|ма[ийя])/,
  /^(jun|juin|giu|cze|haz|июн)/,
  /^(jul|juil|lug|lip|tem|июл)/,
  /^(aug|ago|aou|sie|agu|авг)/,
  /^(se[pt]|wrz|eyl|сен)/,
  /^(o[ckut]t|paz|eki|окт)/,
  /^(nov|lis|kas|ноя)/,
  /^(d[ei][cz]|des|gru|ara|дек)/,
];

/** Zone names by their hours east of UTC. Names with several meanings, such as IST, are left out. */
const ZONES: [number, string][] = [
  [0, 'z ut utc gmt wet'],
  [1, 'cet met mez bst west wat'],
  [2, 'cest mest mesz eet sast cat'],
  [3, 'eest msk eat'],
  [4, 'msd'],
  [5, 'pkt'],
  [7, 'ict wib'],
  [8, 'hkt sgt awst pht'],
  [9, 'jst kst'],
  [9.5, 'acst'],
  [10, 'aest'],
  [10.5, 'acdt'],
  [11, 'aedt'],
  [12, 'nzst'],
  [13, 'nzdt'],
  [-2.5, 'ndt'],
  [-3, 'adt brt art'],
  [-3.5, 'nst'],
  [-4, 'edt ast'],
  [-5, 'est cdt'],
  [-6, 'cst mdt'],
  [-7, 'mst pdt'],
  [-8, 'pst akdt'],
  [-9, 'akst'],
  [-10, 'hst'],
];

/** Gives the month, from 0, for a lower-case word without accents, or -1. */
export function monthOf(word: string): number {
  return MONTHS.findIndex((pattern) => pattern.test(word));
}

/** Gives the minutes east of UTC for a lower-case zone name, or `null`. */
export function zoneOf(name: string): number | null {
  const zone = ZONES.find(([, names]) => names.split(' ').includes(name));
  return zone ? zone[0] * 60 : null;
}
