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
  /^(o[ckut]t|paz(?!a)|eki|окт)/,
  /^(nov|lis|kas|ноя)/,
  /^(d[ei][cz]|des|gru|ara|дек)/,
];

/** Zone names, and after each group its hours east of UTC. Names with several meanings, such as IST, are left out. */
const ZONES =
  ' cet met mez bst west wat 1 cest mest mesz eet sast cat 2 eest msk eat 3 msd 4 pkt 5 ict wib 7 hkt sgt awst pht 8' +
  ' jst kst 9 acst 9.5 aest 10 acdt 10.5 aedt 11 nzst 12 nzdt 13 ndt -2.5 adt brt art -3 nst -3.5 edt ast -4' +
  ' est cdt -5 cst mdt -6 mst pdt -7 pst akdt -8 akst -9 hst -10';

/** Gives the month, from 0, for a lower-case word without accents, or -1. */
export function monthOf(word: string): number {
  return MONTHS.findIndex((pattern) => pattern.test(word));
}

/** Gives the minutes east of UTC for a lower-case zone name. An unknown one counts as UTC (RFC 5322 §4.3). */
export function zoneOf(name: string): number {
  const at = ZONES.indexOf(` ${name} `);
  return at < 0 ? 0 : 60 * Number.parseFloat(ZONES.slice(at).replace(/^[a-z ]+/, ''));
}
