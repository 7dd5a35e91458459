// Writes compound files from folders: objects whose values are bytes or other folders.
import CFB from 'cfb';
import { join, padded, uint16, uint32 } from './items.js';

const END_OF_CHAIN = 0xfffffffe;
const FAT_SECTOR = 0xfffffffd;
const DIFAT_SECTOR = 0xfffffffc;
const FREE = 0xffffffff;
const LISTED_IN_HEADER = 109;

/** Writes with the `cfb` package, which shares no code or reading of the specification with the library. */
export function writeWithCfb(root) {
  const file = CFB.utils.cfb_new();
  const add = (folder, path) => {
    for (const [name, value] of Object.entries(folder)) {
      if (value instanceof Uint8Array) CFB.utils.cfb_add(file, path + name, Buffer.from(value), { unsafe: true });
      else add(value, `${path}${name}/`);
    }
  };
  add(root, '/');
  return new Uint8Array(CFB.write(file, { type: 'buffer' }));
}

/** Writes what `cfb` cannot: sectors of 4,096 bytes, chains that run backwards, and huge directories quickly. */
export function writeCompound(root, { sectorSize = 512, isBackwards = false } = {}) {
  const [sectors, mini] = [new Chains(sectorSize, isBackwards), new Chains(64, isBackwards)];
  const entries = [{ name: 'Root Entry', type: 5, value: root }];
  for (const entry of entries) {
    if (entry.type === 2) {
      entry.size = entry.value.length;
      entry.first = (entry.size < 4096 ? mini : sectors).add(entry.value);
      continue;
    }
    const children = Object.entries(entry.value);
    if (children.length > 0) entry.child = entries.length;
    for (const [n, [name, value]] of children.entries()) {
      const right = n + 1 < children.length ? entries.length + 1 : FREE;
      entries.push({ name, value, right, type: value instanceof Uint8Array ? 2 : 1 });
    }
  }
  const miniStream = join(mini.pieces);
  Object.assign(entries[0], { first: sectors.add(miniStream), size: miniStream.length });
  const miniFat = tableOf(mini.links, sectorSize);
  const firstMiniFat = sectors.add(miniFat);
  const firstDirectory = sectors.add(join(entries.map(entryBytes)));
  const { fat, difat } = addFat(sectors);

  const isLarge = sectorSize === 4096;
  const header = join(
    '\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1',
    new Uint8Array(16),
    uint16(0x3e, isLarge ? 4 : 3, 0xfffe, isLarge ? 12 : 9, 6, 0, 0, 0),
    uint32(0, fat.length, firstDirectory, 0, 4096, firstMiniFat, miniFat.length / sectorSize),
    uint32(difat[0] ?? END_OF_CHAIN, difat.length),
    tableOf(fat.slice(0, LISTED_IN_HEADER), 4 * LISTED_IN_HEADER),
  );
  return join(padded(header, sectorSize), sectors.pieces);
}

class Chains {
  pieces = [];
  links = [];

  constructor(size, isBackwards) {
    Object.assign(this, { size, isBackwards });
  }

  /** Adds a chain, and gives its first sector. */
  add(bytes) {
    const whole = padded(bytes, this.size);
    const [start, count] = [this.links.length, whole.length / this.size];
    const placeOf = (n) => (n < count ? start + (this.isBackwards ? count - 1 - n : n) : END_OF_CHAIN);
    for (let n = 0; n < count; n++) {
      this.pieces[placeOf(n)] = whole.subarray(n * this.size, (n + 1) * this.size);
      this.links[placeOf(n)] = placeOf(n + 1);
    }
    return placeOf(0);
  }
}

function addFat({ size, links, pieces }) {
  const perSector = size / 4;
  const [fat, difat] = [[], []];
  while (fat.length * perSector < links.length) fat.push(links.push(FAT_SECTOR) - 1);
  while (LISTED_IN_HEADER + difat.length * (perSector - 1) < fat.length) {
    difat.push(links.push(DIFAT_SECTOR) - 1);
    if (fat.length * perSector < links.length) fat.push(links.push(FAT_SECTOR) - 1);
  }
  for (const [n, sector] of fat.entries())
    pieces[sector] = tableOf(links.slice(n * perSector, (n + 1) * perSector), size);
  for (const [n, sector] of difat.entries()) {
    const start = LISTED_IN_HEADER + n * (perSector - 1);
    pieces[sector] = join(
      tableOf(fat.slice(start, start + perSector - 1), size - 4),
      uint32(difat[n + 1] ?? END_OF_CHAIN),
    );
  }
  return { fat, difat };
}

function tableOf(numbers, unit) {
  const table = new Uint32Array((Math.ceil((numbers.length * 4) / unit) * unit) / 4).fill(FREE);
  table.set(numbers);
  return new Uint8Array(table.buffer);
}

function entryBytes({ name, type, right = FREE, child = FREE, first = 0, size = 0 }) {
  const entry = Buffer.alloc(128);
  entry.writeUInt16LE(entry.write(name, 'utf16le') + 2, 64);
  entry[66] = type;
  entry.set(uint32(FREE, right, child), 68);
  entry.set(uint32(first, size), 116);
  return entry;
}
