// The text and html of an item, wherever it keeps them. Each is converted when it is first read.
import { toByteString } from '../../codec/byte-string.js';
import { findCharset } from '../../codec/charset/registry.js';
import { decodeUtf8 } from '../../codec/charset/text.js';
import { type ByteSource, MemorySource } from '../../source/byte-source.js';
import { utf8Bytes } from '../../source/bytes.js';
import { ansiRelativeOf, UTF_8 } from '../mapi/code-pages.js';
import { type Properties, Type, type Value } from '../mapi/properties.js';
import * as Tag from '../mapi/tags.js';
import { beforeNul, decodeCodePage, decodeUtf16 } from '../mapi/text.js';
import { once } from '../once.js';
import { decompress, decompressStart } from '../rtf/decompress.js';
import { KIND_SNIFF_SIZE, readRtf, rtfKindOf } from '../rtf/text.js';
import { ConvertedContent } from '../sources.js';
import { detailsOf, htmlWithDetails, textWithDetails } from './details.js';
import type { Entity } from './entity.js';

/** A body that has not been read yet. */
export interface Text {
  /** The bytes that it takes in the file. */
  readonly storedSize: number;
  read(): string;
}

/** What an item has to show. */
export interface Bodies {
  readonly text: Text | null;
  readonly html: Text | null;
  /** Rich text that is the only body, and of which `text` has only the words. */
  readonly rtf: ByteSource | null;
}

/** The body of an item that has none. */
export const NO_TEXT: Text = { storedSize: 0, read: () => '' };

/** Outlook stores a space or a line end for no text. */
const LARGEST_BLANK = 16;
const LARGEST_BLANK_RTF = 0x4000;
const LONE_LINE_END = /\r(?!\n)|(?<!\r)\n/g;
const META_CHARSET = /(?<before><meta\s[^<>]{0,200}charset=["']?)(?<label>[\w:.-]+)/i;
const META_SNIFF_SIZE = 2048;

/** Finds the bodies of an item. */
export function bodiesOf(properties: Properties): Bodies {
  const storedText = storedBody(properties, Tag.text, readText) ?? storedBody(properties, Tag.reportText, readText);
  const storedHtml = storedBody(properties, Tag.html, readHtml);
  const packed = storedText && storedHtml ? null : properties.source(Tag.compressedRtf);
  const kind = packed?.size ? rtfKindOf(decompressStart(packed, KIND_SNIFF_SIZE)) : null;
  const rtf = packed && new ConvertedContent(() => new MemorySource(decompress(packed, properties.reading)));
  const fromRtf = packed && rtf && { storedSize: packed.size, read: once(() => textOfRtf(rtf, properties)) };

  const html = storedHtml ?? (kind === 'html' ? fromRtf : null);
  const isOnlyRtf = kind !== null && !storedText && !html && !isBlank(fromRtf, rtf);
  const text = isOnlyRtf ? fromRtf : storedText;
  const details = detailsOf(properties);
  const textOrRoom = text ?? (details && !html ? NO_TEXT : null);
  return {
    text: textOrRoom && edited(textOrRoom, (body) => textWithDetails(body, details)),
    html: html && edited(html, (body) => htmlWithDetails(labelledAsUtf8(body), details)),
    rtf: isOnlyRtf && kind === 'rich' ? rtf : null,
  };
}

/** Describes the part for a body. */
export function textEntity(text: Text, subtype: 'plain' | 'html'): Entity {
  return {
    lines: [`Content-Type: text/${subtype}; charset=utf-8\r\n`],
    content: () => new ConvertedContent(() => new MemorySource(utf8Bytes(text.read().replace(LONE_LINE_END, '\r\n')))),
    encoding: 'quoted-printable',
  };
}

function edited(text: Text, edit: (body: string) => string): Text {
  return { ...text, read: () => edit(text.read()) };
}

function storedBody(properties: Properties, tag: number, decode: typeof readText): Text | null {
  const value = properties.value(tag);
  if (!value) return null;
  const { source, type } = value;
  const read = once(() => {
    properties.reading.countText(source.size);
    const bytes = source.read(0, source.size);
    return beforeNul(type === Type.unicode ? decodeUtf16(bytes) : decode(bytes, type, properties));
  });
  return source.size <= LARGEST_BLANK && read().trim() === '' ? null : { storedSize: source.size, read };
}

/** Where the locale and the Internet code page disagree, other strings follow the first and the body the second. */
function readText(bytes: Uint8Array, _type: Value['type'], properties: Properties): string {
  const internet = properties.number(Tag.internetCodePage);
  const codePage = properties.statedCodePage ?? ansiRelativeOf(internet) ?? properties.codePage;
  return (internet === UTF_8 ? decodeUtf8(bytes) : null) ?? decodeCodePage(bytes, codePage, properties.reading);
}

/** Html that is stored as bytes is as it travelled. Its own `meta` may be false, so it counts last. */
function readHtml(bytes: Uint8Array, type: Value['type'], properties: Properties): string {
  if (type !== Type.binary) return readText(bytes, type, properties);
  const internet = properties.number(Tag.internetCodePage);
  const label = internet ? null : META_CHARSET.exec(toByteString(bytes.subarray(0, META_SNIFF_SIZE)))?.groups?.label;
  const charset = label ? findCharset(label) : null;
  return charset?.decode(bytes) ?? decodeCodePage(bytes, internet || properties.codePage, properties.reading);
}

/** Outlook gives an item with no body some RTF all the same. */
function isBlank(text: Text | null, rtf: ByteSource | null): boolean {
  if (!text || !rtf || text.storedSize > LARGEST_BLANK_RTF) return false;
  return text.read().trim() === '' && !toByteString(rtf.read(0, rtf.size)).includes('\\pict');
}

function textOfRtf(rtf: ByteSource, { codePage, reading }: Properties): string {
  return readRtf(rtf.read(0, rtf.size), codePage, reading);
}

/** Saved as a file, html has only its `meta` to tell its charset. */
function labelledAsUtf8(html: string): string {
  return html.replace(META_CHARSET, '$<before>utf-8');
}
