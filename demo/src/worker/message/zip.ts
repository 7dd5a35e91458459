// Packing files with fflate, which is loaded when a zip is first asked for.
import type { MessagePart } from 'wasmime';
import { nameOf } from '../files.js';
import { BlobWriter, eachChunk } from '../streams.js';

/** fflate does not write Zip64. */
const MAX_ZIP_BYTES = 0xffff_ffff;
const COMPRESSIBLE_TYPE = /^(text|message)\//;

/** Packs files, a chunk at a time. */
export async function zipOf(files: MessagePart[]): Promise<Blob> {
  const { Zip, ZipDeflate } = await import('fflate');
  const writer = new BlobWriter();
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    writer.write(chunk);
  });
  const names = new UniqueNames();
  for (const file of files) {
    // Pictures, archives and office documents are compressed already.
    const level = COMPRESSIBLE_TYPE.test(file.getContentType()) ? 6 : 0;
    const entry = new ZipDeflate(names.claim(nameOf(file)), { level });
    zip.add(entry);
    await eachChunk(file.getBinaryContentStream(), (chunk) => entry.push(chunk));
    entry.push(new Uint8Array(), true);
  }
  zip.end();
  const blob = writer.finish();
  if (blob.size > MAX_ZIP_BYTES) throw new Error('These files are too large for one zip. Save them one by one.');
  return blob;
}

/** Numbers repeated names, so that no file overwrites another even where letter case does not count. */
class UniqueNames {
  readonly #lastNumbers = new Map<string, number>();

  claim(wanted: string): string {
    const dot = wanted.lastIndexOf('.');
    const [stem, extension] = dot > 0 ? [wanted.slice(0, dot), wanted.slice(dot)] : [wanted, ''];
    let name = wanted;
    let number = this.#lastNumbers.get(keyOf(wanted)) ?? 1;
    while (this.#lastNumbers.has(keyOf(name))) name = `${stem} (${++number})${extension}`;
    this.#lastNumbers.set(keyOf(name), 1).set(keyOf(wanted), number);
    return name;
  }
}

function keyOf(name: string): string {
  return name.normalize().toLowerCase();
}
