import CFB from 'cfb';
import { describe, expect, test } from 'vitest';
import { Message } from 'wasmime';
import { fromMsg, fromTnef, openMail } from 'wasmime/formats';
import { latin1 } from '../support/bytes.js';
import { writeCompound, writeWithCfb } from './support/compound.js';
import { join, uint32 } from './support/items.js';
import { codesOf, countingSource, filePart, mailOf, multipart, textPart } from './support/mail.js';
import { msg, msgFolder } from './support/msg.js';
import { HTML, LETTER, nested, PNG, REPORT } from './support/samples.js';

const patterned = (size) => new Uint8Array(Uint32Array.from({ length: size / 4 }, (_, n) => n).buffer);
const viewOf = (bytes) => new DataView(bytes.buffer);
const DIFAT_COUNT = 72;

describe('layouts', () => {
  test.each([{ sectorSize: 4096 }, { isBackwards: true }, { sectorSize: 4096, isBackwards: true }])('%j', (layout) => {
    const bytes = writeCompound(msgFolder(LETTER), layout);
    expect(openMail(countingSource(bytes)).toBytes()).toEqual(openMail(msg(LETTER)).toBytes());
    expect(codesOf(openMail(bytes))).toEqual([]);
  });

  test("the tests' own writer makes large sectors as cfb reads them", () => {
    const file = CFB.read(Buffer.from(writeCompound({ a: REPORT, b: PNG }, { sectorSize: 4096 })), { type: 'buffer' });
    expect(['a', 'b'].map((name) => Uint8Array.from(CFB.find(file, name).content))).toEqual([REPORT, PNG]);
  });

  test.each([0, 1, 64, 4092, 4096, 4100])('a stream of %i bytes', (size) => {
    const data = patterned(8192).slice(0, size);
    expect(
      openMail(msg({ attachments: [{ data }] }))
        .getAttachmentPart(0)
        .getBinaryContent(),
    ).toEqual(data);
  });

  test('a file with several DIFAT sectors gives its subject from a fiftieth of its bytes', () => {
    const data = patterned(20e6);
    const bytes = msg({ subject: 'Large', attachments: [{ data }] });
    expect(viewOf(bytes).getUint32(DIFAT_COUNT, true)).toBeGreaterThan(1);
    const source = countingSource(bytes);
    const message = openMail(source);
    expect(message.getSubject()).toBe('Large');
    expect(source.bytesRead).toBeLessThan(bytes.length / 50);
    expect(Buffer.compare(message.getAttachmentPart(0).getBinaryContent(), data)).toBe(0);
  });

  test('a stray byte after the last sector is no fault', () => {
    expect(codesOf(openMail(join(msg(LETTER), '\n')))).toEqual([]);
  });
});

describe('damage', () => {
  const item = { subject: 'Kept', attachments: [{ filename: 'a.bin', data: REPORT }] };
  const entryOf = (bytes, name) => Buffer.from(bytes).indexOf(Buffer.from(name, 'utf16le'));
  const linkOf = (view, sector) => (view.getUint32(76, true) + 1) * 512 + sector * 4;

  /** Opens the item after a change, which is given the offset of the attachment's entry and its first sector. */
  function openChanged(change) {
    const bytes = msg(item);
    const [view, entry] = [viewOf(bytes), entryOf(bytes, '__substg1.0_37010102')];
    const [offset, value] = change({ view, entry, first: view.getUint32(entry + 116, true) });
    view.setUint32(offset, value, true);
    return openMail(bytes);
  }

  test.each([
    ['a chain that loops', ({ view, first }) => [linkOf(view, first + 1), first], 1024],
    ['a chain that leaves the file', ({ view, first }) => [linkOf(view, first), 0x7fffffff], 512],
    ['a chain into the directory', ({ view, first }) => [linkOf(view, first), view.getUint32(48, true)], 512],
    ['a size of 4 GB', ({ entry }) => [entry + 120, 0xffffffff], 5120],
    ['an entry that links to the root', ({ entry }) => [entry + 68, 0], 5000],
    ['an entry that links past the directory', ({ entry }) => [entry + 68, 0xfffffff0], 5000],
  ])('%s gives what can be read', (_, change, size) => {
    const message = openChanged(change);
    const content = message.getAttachmentPart(0).getBinaryContent();
    expect([message.getSubject(), content.length]).toEqual(['Kept', size]);
    expect(content.subarray(0, 5000)).toEqual(REPORT.subarray(0, size));
    expect(codesOf(message)).toContain('damaged-file');
  });

  test.each([100, 5000])('an attachment of %i bytes that is cut short says so itself', (size) => {
    const bytes = msg({ attachments: [{ data: REPORT.subarray(0, size) }, { data: PNG }] });
    const sizeAt = entryOf(bytes, '__substg1.0_37010102') + 120;
    expect(viewOf(bytes).getUint32(sizeAt, true)).toBe(size);
    viewOf(bytes).setUint32(sizeAt, size + 1000, true);
    const parts = openMail(bytes).getAllAttachmentParts();
    expect(parts.map((part) => part.getErrors().map(({ code }) => code))).toEqual([['damaged-file'], []]);
  });

  test('a file that has lost its directory is said to be damaged', () => {
    expect(openMail(msg(item).subarray(0, 1024)).getErrors()[0].message).toContain('a damaged Outlook');
  });

  test('a DIFAT that loops ends', () => {
    const bytes = msg({ subject: 'Large', attachments: [{ data: new Uint8Array(16e6) }] });
    const first = viewOf(bytes).getUint32(68, true);
    viewOf(bytes).setUint32((first + 2) * 512 - 4, first, true);
    expect(codesOf(openMail(bytes))).toContain('damaged-file');
  });

  test('a file that is cut anywhere has an error, and can be written', () => {
    const bytes = msg(LETTER);
    for (let size = 8; size < bytes.length - 512; size += 397) {
      const message = openMail(bytes.subarray(0, size));
      expect(message.toBytes().length).toBeGreaterThan(0);
      expect(message.hasAnyErrors(), `at ${size}`).toBe(true);
    }
  });

  test('onError hears each fault once, when it is found', () => {
    const bytes = msg(item);
    viewOf(bytes).setUint32(entryOf(bytes, '__substg1.0_37010102') + 120, 9000, true);
    const heard = [];
    const message = openMail(bytes, { onError: (error) => heard.push(error.message) });
    expect(heard).toEqual([]);
    message.toObject();
    message.toBytes();
    expect(heard).toEqual(['Damaged file: a stream is cut short', 'Damaged file: the content is cut short']);
  });

  test('embedding has an end, whatever the limits', () => {
    const message = openMail(writeCompound(msgFolder(nested(600))), { limits: { maxDepth: Infinity } });
    expect(message.toBytes().length).toBeGreaterThan(0);
    expect(codesOf(message)).toEqual(['damaged-file']);
  });
});

describe('files that are no message', () => {
  test.each([
    ['WordDocument', 'a Word document'],
    ['Workbook', 'an Excel workbook'],
    ['PowerPoint Document', 'a PowerPoint presentation'],
    ['Other', 'an Office file'],
  ])('one with the stream %s', (name, kind) => {
    const bytes = writeWithCfb({ [name]: REPORT });
    const message = openMail(bytes);
    expect(message.getErrors()).toMatchObject([{ code: 'not-mail', message: expect.stringContaining(kind) }]);
    expect(message.toBytes()).toEqual(bytes);
  });

  test.each([fromMsg, fromTnef])('%o refuses what is not its format', (from) => {
    for (const input of ['Subject: a\r\n\r\nb', '', PNG]) expect(codesOf(from(input))).toContain('not-mail');
  });

  test('Message.from names the entry that opens a .msg', () => {
    expect(Message.from(msg(LETTER)).getErrors()[0].message).toContain('wasmime/formats');
  });

  test.each([[5], ['', 5], ['', null], ['', { parsers: {} }], ['', { parsers: [{}] }]])(
    'openMail(%j, %j) throws',
    (...given) => {
      expect(() => openMail(...given)).toThrow(TypeError);
    },
  );
});

describe('embedded objects', () => {
  const path = 'C:\\a.txt\0';
  const dragged = join(uint32(0), '\x02\0a.txt\0', path, '\0\0\x03\0', uint32(path.length), path, uint32(3), 'abc');

  test.each([
    [{ CONTENTS: latin1('BMabc') }, 'Picture.bmp', 'BMabc'],
    [{ '\x01Ole10Native': dragged }, 'a.txt', 'abc'],
  ])('give their file', (object, ...expected) => {
    const part = openMail(msg({ attachments: [{ name: 'Picture', object }] })).getAttachmentPart(0);
    expect([part.getFilename(), part.getContent()]).toEqual(expected);
  });
});

describe('a .msg that is attached', () => {
  const mailWith = (bytes) => mailOf(multipart('mixed', textPart('See this.'), filePart(bytes, 'a/b', 'any')));

  test('opens as a message that cannot be edited, and stays a file', () => {
    const bytes = mailWith(msg(LETTER));
    const outer = openMail(bytes);
    const part = outer.getAttachmentPart(0);
    expect(part.getMessage().getHtmlContent()).toBe(HTML);
    expect(Message.from(part.getMessage().toBytes()).getAttachmentPart(1).getBinaryContent()).toEqual(REPORT);
    expect(openMail(part.getBinaryContent()).getHtmlContent()).toBe(HTML);
    expect(() => part.getMessage().setHeader('A', 'b')).toThrow(expect.objectContaining({ code: 'read-only-part' }));
    expect(outer.toBytes()).toEqual(bytes);
  });

  test('opens inside another .msg', () => {
    const outer = openMail(msg({ attachments: [{ filename: 'a.msg', data: msg(LETTER) }] }));
    expect(outer.getAttachmentPart(0).getMessage().getSubject()).toBe(LETTER.subject);
  });

  test('a document is none, however often that is asked', () => {
    const outer = openMail(mailWith(writeWithCfb({ WordDocument: REPORT })), { limits: { maxBufferedBytes: 20_000 } });
    for (let turn = 0; turn < 5; turn++) expect(outer.getAttachmentPart(0).getMessage()).toBe(null);
    expect(codesOf(outer)).toEqual([]);
  });
});
