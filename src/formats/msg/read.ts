// An Outlook item in a compound file (MS-OXMSG).
import { type ByteSource, slice } from '../../source/byte-source.js';
import { FIRST_NAMED_ID, isNamedTag, namedTag } from '../mapi/named.js';
import { type Attachment, type Item, Properties, Type, type Value, type Values } from '../mapi/properties.js';
import * as Tag from '../mapi/tags.js';
import type { Reading } from '../reading.js';
import { FieldReader, headOf, uint16At } from '../sources.js';
import { type Storage, streamNamed } from './compound-file.js';
import { fileInObject } from './ole.js';

const FIXED_VALUES = '__PROPERTIES_VERSION1.0';
/** A property's id and type follow, as four hexadecimal digits each. */
const VALUE_PREFIX = '__SUBSTG1.0_';
const VALUE_NAME_LENGTH = VALUE_PREFIX.length + 8;
const RECIPIENT_PREFIX = '__RECIP_VERSION1.0_';
const ATTACHMENT_PREFIX = '__ATTACH_VERSION1.0_';
const OBJECT = '__SUBSTG1.0_3701000D';
const NAMES = { storage: '__NAMEID_VERSION1.0', sets: '__SUBSTG1.0_00020102', entries: '__SUBSTG1.0_00030102' };

/** The bytes before the rows of fixed-size values (§2.4.1). */
const HeaderSize = { top: 32, embedded: 24, other: 8 };
/** Offsets in such a row (§2.4.2). */
const Row = { type: 0, id: 2, value: 8, end: 16 };
const FIXED_TYPES: number[] = [Type.int32, Type.boolean, Type.time];
/** Offsets in the entry of a named property (§2.2.3.1.2). */
const Name = { number: 0, setAndKind: 4, index: 6, end: 8 };
const FIRST_LISTED_SET = 3;
const MOST_PROPERTIES = 0x10000;
const GUID_SIZE = 16;
const OLE_METHOD = 6;

/** Whether a compound file's root holds an Outlook item. */
export function isOutlookItem({ streams }: Storage): boolean {
  return streams.some(({ name }) => name === FIXED_VALUES || name.startsWith(VALUE_PREFIX));
}

/** Reads the item in a compound file's root. */
export function readMsg(root: Storage, reading: Reading): Item {
  return new MsgReader(root, reading).itemIn(root, null);
}

class MsgReader {
  private readonly root: Storage;
  private readonly reading: Reading;
  private namedIds: Map<number, number> | null = null;

  constructor(root: Storage, reading: Reading) {
    this.root = root;
    this.reading = reading;
  }

  itemIn(storage: Storage, outer: Properties | null): Item {
    const values = this.valuesIn(storage, outer ? HeaderSize.embedded : HeaderSize.top);
    const properties = Properties.ofItem(values, this.reading, outer);
    const attachments = storagesNamed(storage, ATTACHMENT_PREFIX);
    this.reading.context.enforce('maxParts', attachments.length);
    return {
      properties,
      recipients: storagesNamed(storage, RECIPIENT_PREFIX).map((open) =>
        properties.forChild(this.valuesIn(open(), HeaderSize.other)),
      ),
      attachments: attachments.map((open) => this.attachmentIn(open(), properties)),
    };
  }

  private attachmentIn(storage: Storage, item: Properties): Attachment {
    const properties = item.forChild(this.valuesIn(storage, HeaderSize.other));
    const [openObject] = storagesNamed(storage, OBJECT);
    if (!openObject) return { properties, file: properties.source(Tag.attachmentData) };
    if (properties.number(Tag.attachmentMethod) !== OLE_METHOD) {
      return { properties, file: null, readItem: () => this.itemIn(openObject(), item) };
    }
    const object = fileInObject(openObject());
    return { properties, file: object?.source ?? null, object };
  }

  private valuesIn(storage: Storage, headerSize: number): Values {
    const values = new Map<number, Value>();
    for (const { name, source } of storage.streams) {
      if (name.length !== VALUE_NAME_LENGTH || !name.startsWith(VALUE_PREFIX)) continue;
      const tag = Number.parseInt(name.slice(VALUE_PREFIX.length), 16);
      const id = tag >>> 16;
      // Some writers store a string both ways.
      if (values.get(id)?.type !== Type.unicode) values.set(id, { type: tag & 0xffff, source });
    }
    const rows = streamNamed(storage, FIXED_VALUES);
    if (rows) addFixedValues(values, rows, headerSize);
    else this.reading.damage('a table of properties is missing');
    return { get: (tag) => values.get(isNamedTag(tag) ? this.idOfNamed(tag) : tag) };
  }

  /** Each file gives its named properties ids of its own. */
  private idOfNamed(tag: number): number {
    if (!this.namedIds) {
      const names = storagesNamed(this.root, NAMES.storage)[0]?.();
      const [sets, entries] = names ? [streamNamed(names, NAMES.sets), streamNamed(names, NAMES.entries)] : [];
      this.namedIds = sets && entries ? readNames(sets, entries) : new Map();
    }
    return this.namedIds.get(tag) ?? tag;
  }
}

/** The names end in a hexadecimal number of a fixed width, so they sort in the item's order. */
function storagesNamed({ storages }: Storage, prefix: string): (() => Storage)[] {
  const named = storages.filter(({ name }) => name.startsWith(prefix));
  return named.sort((one, other) => (one.name < other.name ? -1 : 1)).map(({ open }) => open);
}

function addFixedValues(values: Map<number, Value>, rows: ByteSource, headerSize: number): void {
  const bytes = headOf(rows, MOST_PROPERTIES * Row.end);
  for (let row = headerSize; row + Row.end <= bytes.length; row += Row.end) {
    const type = uint16At(bytes, row + Row.type);
    if (!FIXED_TYPES.includes(type)) continue;
    values.set(uint16At(bytes, row + Row.id), { type, source: slice(rows, row + Row.value, row + Row.end) });
  }
}

function readNames(setStream: ByteSource, entryStream: ByteSource): Map<number, number> {
  const [sets, entries] = [new FieldReader(setStream), new FieldReader(entryStream)];
  const ids = new Map<number, number>();
  for (let entry = 0; entry + Name.end <= entries.size; entry += Name.end) {
    const setAndKind = entries.uint16(entry + Name.setAndKind);
    const isNamedByString = setAndKind & 1;
    const set = (setAndKind >> 1) - FIRST_LISTED_SET;
    if (isNamedByString || set < 0) continue;
    const tag = namedTag(sets.uint32(set * GUID_SIZE), entries.uint32(entry + Name.number));
    ids.set(tag, FIRST_NAMED_ID + entries.uint16(entry + Name.index));
  }
  return ids;
}
