// A list of MAPI properties in a TNEF record (MS-OXTNEF §2.1.3.4).
import type { ByteSource } from '../../source/byte-source.js';
import { FIRST_NAMED_ID, namedTag } from '../mapi/named.js';
import type { Value } from '../mapi/properties.js';
import * as Type from '../mapi/types.js';
import type { Cursor } from './cursor.js';

const IS_LIST = 0x1000;
const VARIABLE_TYPES: number[] = [Type.object, Type.string8, Type.unicode, Type.binary];
/** The size of each other type (MS-OXCDATA §2.11.1). */
const FIXED_SIZES: Record<number, number> = {
  1: 4,
  2: 2,
  3: 4,
  4: 4,
  5: 8,
  6: 8,
  7: 8,
  10: 4,
  11: 2,
  20: 8,
  64: 8,
  72: 16,
};
const GUID_REST = 12;
const NAMED_BY_NUMBER = 0;
const ALIGNMENT = 4;

/** Adds a list's properties to `values`. Gives false if it is damaged, after adding those before the damage. */
export function readPropertyList(cursor: Cursor, values: Map<number, Value>): boolean {
  for (let count = cursor.uint32(); count > 0 && !cursor.isOverrun; count--) {
    const type = cursor.uint16();
    const tag = readTag(cursor);
    const itemType = type & ~IS_LIST;
    const isVariable = VARIABLE_TYPES.includes(itemType);
    if (!isVariable && !FIXED_SIZES[itemType]) return false;
    for (let left = isVariable || type & IS_LIST ? cursor.uint32() : 1; left > 0 && !cursor.isOverrun; left--) {
      const source = takePadded(cursor, isVariable ? cursor.uint32() : FIXED_SIZES[itemType]);
      if (tag !== null) values.set(tag, { type, source });
    }
  }
  return !cursor.isOverrun;
}

/** Gives `null` for a property that is named by a string, as none of those is needed. */
function readTag(cursor: Cursor): number | null {
  const id = cursor.uint16();
  if (id < FIRST_NAMED_ID) return id;
  const set = cursor.uint32();
  cursor.skip(GUID_REST);
  if (cursor.uint32() === NAMED_BY_NUMBER) return namedTag(set, cursor.uint32());
  takePadded(cursor, cursor.uint32());
  return null;
}

/** Some writers leave out the padding after the last value. */
function takePadded(cursor: Cursor, length: number): ByteSource {
  const source = cursor.take(length);
  if (cursor.remaining > 0) cursor.skip((ALIGNMENT - (length % ALIGNMENT)) % ALIGNMENT);
  return source;
}
