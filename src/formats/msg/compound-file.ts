// The file system inside a .msg, a .doc or an .xls (MS-CFB). Only what is asked for is read.
import { type ByteSource, slice } from '../../source/byte-source.js';
import type { Reading } from '../reading.js';
import { FieldReader, headOf, LazySource, startsWith } from '../sources.js';
import { END_OF_CHAIN, LINK_SIZE, Sectors } from './sectors.js';

const SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0, 0xa1, 0xb1, 0x1a, 0xe1];

/** Offsets in the header (§2.2). The FAT links sectors, and the DIFAT lists the sectors of the FAT. */
const Header = { sectorShift: 30, firstDirectory: 48, firstMiniFat: 60, firstDifat: 68, difat: 76, end: 512 };
/** Offsets in a directory entry (§2.6.1). */
const Entry = { nameSize: 64, type: 66, left: 68, right: 72, child: 76, firstSector: 116, size: 120, end: 128 };
const STORAGE = 1;
const STREAM = 2;
const NO_ENTRY = 0xffffffff;
const ROOT_ENTRY = 0;

const SMALL_SECTOR_SIZE = 512;
const LARGE_SECTOR_SIZE = 4096;
const MINI_SECTOR_SIZE = 64;
/** Smaller streams lie in the mini stream. */
const MINI_STREAM_CUTOFF = 4096;

/** A folder of a compound file. Names are in upper case, as they match in any. */
export interface Storage {
  readonly streams: Map<string, ByteSource>;
  /** Each can be opened once. */
  readonly storages: Map<string, () => Storage>;
}

/** Whether a source starts as a compound file does. */
export function isCompoundFile(source: ByteSource): boolean {
  return startsWith(headOf(source, SIGNATURE.length), SIGNATURE);
}

/** Gives the root folder of a compound file. */
export function openCompoundFile(source: ByteSource, reading: Reading): Storage {
  return new CompoundFile(source, reading).storageAt(ROOT_ENTRY);
}

class CompoundFile {
  private readonly reading: Reading;
  private readonly header: FieldReader;
  private readonly sectors: Sectors;
  private readonly fat: FieldReader;
  private readonly directory: FieldReader;
  private readonly seenEntries = new Set([ROOT_ENTRY]);
  private mini: { sectors: Sectors; fat: FieldReader } | null = null;

  constructor(source: ByteSource, reading: Reading) {
    this.reading = reading;
    this.header = new FieldReader(source);
    const statedSize = 2 ** this.header.uint16(Header.sectorShift);
    const sectorSize = statedSize === LARGE_SECTOR_SIZE ? LARGE_SECTOR_SIZE : SMALL_SECTOR_SIZE;
    if (sectorSize !== statedSize) reading.damage('the sector size is not valid');
    // The header takes the room of one sector.
    this.sectors = new Sectors(slice(source, Math.min(sectorSize, source.size), source.size), sectorSize, reading);
    this.fat = new FieldReader(this.sectors.take(this.fatSectors()));
    this.directory = this.sectors.takeTable(this.fat, this.header.uint32(Header.firstDirectory));
  }

  /** Lists a folder. Its entries form a binary tree. */
  storageAt(parent: number): Storage {
    const storage: Storage = { streams: new Map(), storages: new Map() };
    const pending = [this.field(parent, Entry.child)];
    for (let entry = pending.pop(); entry !== undefined; entry = pending.pop()) {
      if (entry === NO_ENTRY) continue;
      if (this.addEntry(storage, entry)) pending.push(this.field(entry, Entry.left), this.field(entry, Entry.right));
      else this.reading.damage('the directory has a broken link');
    }
    return storage;
  }

  private addEntry({ streams, storages }: Storage, entry: number): boolean {
    if (this.seenEntries.has(entry)) return false;
    this.seenEntries.add(entry);
    const type = this.directory.uint8(entry * Entry.end + Entry.type);
    if (type === STREAM) streams.set(this.nameOf(entry), new LazySource(() => this.streamAt(entry)));
    else if (type === STORAGE) storages.set(this.nameOf(entry), () => this.storageAt(entry));
    return type === STREAM || type === STORAGE;
  }

  private nameOf(entry: number): string {
    const start = entry * Entry.end;
    const units: number[] = [];
    for (let at = start; at < start + Entry.nameSize; at += 2) {
      const unit = this.directory.uint16(at);
      if (unit === 0) break;
      units.push(unit);
    }
    return String.fromCharCode(...units).toUpperCase();
  }

  private streamAt(entry: number): ByteSource {
    const first = this.field(entry, Entry.firstSector);
    const size = this.sizeOf(entry);
    if (size >= MINI_STREAM_CUTOFF || entry === ROOT_ENTRY) return this.sectors.takeChain(this.fat, first, size);
    this.mini ??= {
      sectors: new Sectors(new FieldReader(this.streamAt(ROOT_ENTRY)), MINI_SECTOR_SIZE, this.reading),
      fat: this.sectors.takeTable(this.fat, this.header.uint32(Header.firstMiniFat)),
    };
    return this.mini.sectors.takeChain(this.mini.fat, first, size);
  }

  /** With small sectors, old writers leave junk in the upper half of a size (§2.6.3). */
  private sizeOf(entry: number): number {
    if (this.sectors.sectorSize === SMALL_SECTOR_SIZE) return this.field(entry, Entry.size);
    return this.directory.uint64(entry * Entry.end + Entry.size);
  }

  private field(entry: number, offset: number): number {
    return this.directory.uint32(entry * Entry.end + offset);
  }

  /** The header lists the first 109, and each DIFAT sector lists more and ends with the number of the next (§2.5). */
  private fatSectors(): number[] {
    const { sectors, header } = this;
    const needed = Math.ceil((sectors.count * LINK_SIZE) / sectors.sectorSize);
    const numbers: number[] = [];
    for (let at = Header.difat; at < Header.end; at += LINK_SIZE) numbers.push(header.uint32(at));
    let next = header.uint32(Header.firstDifat);
    while (numbers.length < needed && next < END_OF_CHAIN) {
      const difat = new FieldReader(sectors.take([next]));
      if (difat.size < sectors.sectorSize) break;
      for (let at = 0; at < difat.size - LINK_SIZE; at += LINK_SIZE) numbers.push(difat.uint32(at));
      next = difat.uint32(difat.size - LINK_SIZE);
    }
    return numbers.slice(0, needed);
  }
}
