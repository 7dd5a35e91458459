// Named properties: those that have no fixed id, but a set and a number (MS-OXPROPS §1.3.4).

/** From this id up, properties are named: a file says which set and number each id stands for. */
export const FIRST_NAMED_ID = 0x8000;
const ID_COUNT = 0x10000;

/** Gives the tag of a named property. The first 32 bits of its GUID tell the set. */
export function namedTag(set: number, number: number): number {
  return (set + 1) * ID_COUNT + (number % ID_COUNT);
}

/** Whether a tag is that of a named property. */
export function isNamedTag(tag: number): boolean {
  return tag >= ID_COUNT;
}
