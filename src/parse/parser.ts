import {
  DELIMITER,
  DELIMITER_CLOSES,
  DELIMITER_GAP_MASK,
  DELIMITER_LEVEL_SHIFT,
  HEADERS_END,
  LOOKBEHIND,
  MAX_BOUNDARY_LENGTH,
  UU_BEGIN,
  UU_END,
} from '../../assembly/layout.js';
import { toByteString } from '../codec/byte-string.js';
import { decodeText } from '../codec/charset/text.js';
import { decoderKernel } from '../codec/transfer.js';
import { EXHAUSTED, Scanner } from '../core/scanner.js';
import { MimeError } from '../errors/mime-error.js';
import { HeaderBlock } from '../header/block.js';
import type { ByteSource } from '../source/byte-source.js';
import { declaredBoundaryOf, encodingOf, isMime, isMultipart, keepsLastCr } from '../tree/facts.js';
import { PartNode, Span, type TreeContext, UNKNOWN } from '../tree/node.js';
import { type FilePrefix, isEmlxTrailer, readFilePrefix, TRAILER_SNIFF_SIZE } from './file-prefix.js';

/** A node that was read, and so has a span. */
export type ParsedNode = PartNode & { span: Span };

/** How the message's source came to be. */
export interface Origin {
  /** Whether it is the UTF-8 of characters that were already decoded. */
  readonly isDecoded: boolean;
  /** The depth of the message. */
  readonly depth: number;
}

/** Builds the tree of a message from the scanner's records, a step at a time. The source may still be growing. */
export class Parser {
  /** Whether the source has all of its bytes. */
  isComplete = false;
  /** The message, once its headers are in. */
  root: ParsedNode | null = null;
  /** The innermost part that has not ended. */
  current: ParsedNode | null = null;
  /** The part that was found last. */
  latest: ParsedNode | null = null;

  private readonly source: ByteSource;
  private readonly context: TreeContext;
  private readonly origin: Origin;
  /** The multiparts whose boundaries are open, outermost first. */
  private readonly open: ParsedNode[] = [];
  private lead: FilePrefix | null = null;
  private scanner: Scanner | null = null;
  /** How far the mail is known to reach, and whether it stops there. */
  private size = 0;
  private isFinal = false;
  private trailerStart = UNKNOWN;
  private delimiterStart = UNKNOWN;
  /** Whether nothing in the rest of the mail can end a part. */
  private isIdle = false;
  private failure: { error: unknown } | null = null;

  constructor(source: ByteSource, context: TreeContext, origin: Origin) {
    this.source = source;
    this.context = context;
    this.origin = origin;
  }

  /** What the current part's content is sure to reach. The parser needs no byte before this. */
  get frontier(): number {
    const scanner = this.scanner;
    if (this.isIdle || !scanner) return this.isIdle ? this.size : 0;
    return Math.max(0, (scanner.inHeaders ? scanner.blockStart : scanner.judged) - LOOKBEHIND);
  }

  /** Handles at most one record. Gives false when it needs more bytes, or the message has ended. */
  step(): boolean {
    if (this.failure) throw this.failure.error;
    const scanner = this.scanner ?? this.begin();
    if (!scanner || (this.root && !this.current)) return false;
    if (!this.isFinal) this.measure();
    // A file of another kind is all body.
    const skipsHeaders = !this.root && this.lead?.impostor;
    const kind = this.isIdle ? EXHAUSTED : skipsHeaders ? HEADERS_END : scanner.next(this.size, this.isFinal);

    const { context } = this;
    context.holdErrors();
    try {
      if (kind === HEADERS_END) this.beginPart(scanner);
      else if (kind === DELIMITER) this.passDelimiter(scanner);
      else if (kind === UU_BEGIN) this.beginBlock(scanner);
      else if (kind === UU_END) this.endBlock(scanner);
      else if (!this.isIdle && scanner.inHeaders)
        context.enforce('maxHeaderBytes', scanner.judged - scanner.blockStart);
      else if (kind === EXHAUSTED && this.isFinal) this.endMessage();
    } catch (error) {
      // The record is gone, so going on would silently leave a part out.
      this.failure = { error };
      throw error;
    } finally {
      context.releaseErrors();
    }
    return kind !== EXHAUSTED;
  }

  private begin(): Scanner | null {
    const lead = readFilePrefix(this.source, this.isComplete);
    if (!lead) return null;
    this.lead = lead;
    if (lead.emlxLength) this.trailerStart = lead.size + lead.emlxLength;
    this.scanner = new Scanner(this.source, lead.size);
    return this.scanner;
  }

  /** The length in an .emlx file is trusted only if the trailer is really there. */
  private measure(): void {
    const { size } = this.source;
    const trailer = this.trailerStart;
    this.size = size;
    this.isFinal = this.isComplete;
    if (trailer < (this.lead?.size ?? 0) || size < trailer) return;
    const canTell = this.isComplete || size >= trailer + TRAILER_SNIFF_SIZE;
    if (canTell && !isEmlxTrailer(this.source, trailer)) {
      this.trailerStart = UNKNOWN;
      return;
    }
    this.size = trailer;
    this.isFinal = canTell;
  }

  private addNode(kind: PartNode['kind'], start: number, headers?: HeaderBlock): ParsedNode {
    const parent = this.current;
    const depth = parent ? parent.depth + 1 : this.origin.depth;
    if (parent) this.context.countPart(depth);
    const node = new PartNode(this.context, kind, headers) as ParsedNode;
    node.span = node.bodySpan = new Span(this.source, this.origin.isDecoded, start);
    node.body = undefined;
    node.parser = this;
    node.depth = depth;
    node.parent = parent;
    node.isInPlace = true;
    parent?.children.push(node);
    this.root ??= node;
    this.current = this.latest = node;
    return node;
  }

  private beginPart(scanner: Scanner): void {
    const { context } = this;
    const { blockStart, starts, hashes, start: headersEnd, end: contentStart } = scanner;
    context.enforce('maxHeaderBytes', contentStart - blockStart);
    const source = this.source;
    const headers = new HeaderBlock(
      context,
      starts,
      hashes,
      toByteString(source.read(blockStart, headersEnd)),
      blockStart,
    );
    const parent = this.current;
    const node = this.addNode(parent ? 'mime' : 'message', parent ? blockStart : 0, headers);
    const { span } = node;
    span.delimiterStart = this.delimiterStart;
    span.headersStart = blockStart;
    span.headersEnd = headersEnd;
    span.contentStart = contentStart;
    span.hasBody = scanner.value === 1 && source.size > 0;
    if (parent) {
      headers.outer = this.root?.headers ?? null;
      if (parent.declaredType === 'multipart/digest') node.defaultType = 'message/rfc822';
    } else this.describeRoot(node, scanner);

    for (const line of headers.strays()) {
      const isMbox = line === 0 && !parent && /^>?From /.test(headers.lineOf(0));
      node.record(
        isMbox ? 'file-wrapper' : 'invalid-header-line',
        isMbox ? 'an mbox From line' : '',
        headers.offsetOf(line),
      );
    }
    if (span.hasBody && headersEnd === contentStart && (parent || starts.length > 0)) {
      node.record('missing-blank-line', '', headersEnd);
    }

    if (isMultipart(node)) this.openBoundary(node, scanner);
    else if (!parent && !isMime(node) && !decoderKernel(encodingOf(node))) {
      span.blocks = [];
      scanner.seekUuencodedBlocks();
    }
    this.isIdle = this.open.length === 0 && !span.blocks;
  }

  private describeRoot(root: ParsedNode, { hashes }: Scanner): void {
    const { wrappers = [], impostor } = this.lead ?? {};
    if (this.isComplete) {
      root.span.bodyEnd = this.size;
      root.span.end = this.source.size;
    }
    for (const wrapper of wrappers) root.record('file-wrapper', wrapper);
    // A line of a table, such as `1,10:20`, is a field too, but with a name that no header has.
    const isMail = hashes.some((hash, line) => hash !== -1 && /^\w[^\s,;"]*\s*:/.test(root.headers.lineOf(line)));
    if (!isMail) root.record('not-mail', `it seems to be ${impostor ?? 'text or data without headers'}`);
  }

  private openBoundary(node: ParsedNode, scanner: Scanner): void {
    const boundary = declaredBoundaryOf(node);
    if (!boundary || boundary.length > MAX_BOUNDARY_LENGTH) {
      node.record('invalid-boundary');
      return;
    }
    if (scanner.boundaries.includes(boundary)) node.record('reused-boundary');
    if (!scanner.pushBoundary(boundary)) {
      throw new MimeError('limit-depth', 'The open boundaries exceed 1 MB, which no value of limits.maxDepth allows');
    }
    node.boundary = node.span.boundary = boundary;
    this.open.push(node);
  }

  private passDelimiter(scanner: Scanner): void {
    const { start, value } = scanner;
    const level = value >> DELIMITER_LEVEL_SHIFT;
    const multipart = this.open[level];
    const inner = this.current ?? multipart;
    const gap = value & DELIMITER_GAP_MASK;
    const end = Math.max(start - (gap === 2 && keepsLastCr(inner) ? 1 : gap), inner.span.contentStart);

    if (inner === multipart) {
      multipart.span.contentEnd = end;
      multipart.span.firstDelimiter = start;
    } else this.endParts(multipart, end).span.nextDelimiter = start;

    const closes = (value & DELIMITER_CLOSES) !== 0;
    while (this.open.length > (closes ? level : level + 1)) this.open.pop();
    scanner.keepBoundaries(this.open.length);
    if (closes) {
      multipart.span.closeStart = start;
      if (inner === multipart) multipart.record('boundary-not-found');
      this.isIdle = level === 0;
    } else {
      this.delimiterStart = start;
      scanner.beginBlock();
    }
  }

  /** Ends every open part inside `outer`, and gives the outermost of them. */
  private endParts(outer: PartNode | null, end: number): ParsedNode {
    let node = this.current as ParsedNode;
    while (true) {
      const { span } = node;
      if (span.contentEnd === UNKNOWN) span.contentEnd = end;
      span.bodyEnd = span.end = end;
      node.parser = null;
      if (span.boundary !== null && span.closeStart === UNKNOWN) {
        node.record(span.firstDelimiter === UNKNOWN ? 'boundary-not-found' : 'unclosed-multipart', '', end);
      }
      this.current = node.parent as ParsedNode | null;
      if (node.parent === outer) return node;
      node = node.parent as ParsedNode;
    }
  }

  private endMessage(): void {
    // A stream goes on to its end, so that the trailer of an .emlx file is part of the message too.
    if (this.isComplete) this.endParts(null, this.size).span.end = this.source.size;
  }

  private beginBlock({ start, end }: Scanner): void {
    const blocks = this.current?.span.blocks;
    const node = this.addNode('uuencoded', start);
    node.span.contentStart = end;
    blocks?.push(node.span);
    const line = decodeText(this.source.read(start, end), null, this.context.charsets, () => {});
    const [, mode] = line.split(' ', 2);
    node.file = { mode: Number.parseInt(mode, 8), name: line.slice('begin '.length + mode.length).trim() };
  }

  private endBlock({ start, end, value }: Scanner): void {
    const block = this.endParts(this.root, end);
    block.span.contentEnd = start;
    if (value === 0) block.record('unclosed-uuencode', '', end);
  }
}
