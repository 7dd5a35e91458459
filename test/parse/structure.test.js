import { describe, expect, test } from 'vitest';
import { Message, UUEncodedPart } from 'wasmime';
import { WINDOW_SIZE } from '../../assembly/layout.ts';
import { chunked, codes, countingSource, latin1, leaf, lines, multipart, shape, text } from '../support/mail.js';
import { uuencode, uuencodeLines } from '../support/reference.js';

const contents = (message) => message.getAllParts().map((part) => part.getContent());
const mixed = (...body) => Message.from(lines('Content-Type: multipart/mixed; boundary=b', '', ...body));

describe('boundaries', () => {
  test.each([
    ['a preamble and an epilogue', ['pre', '--b', '', 'one', '--b--', 'post'], ['pre', 'one']],
    ['padding', ['--b \t', '', 'one', '--b-- '], ['', 'one']],
    ['padding longer than the window', [`--b${' '.repeat(200_000)}`, '', 'one', '--b--'], ['', 'one']],
    [
      'lines that only start like one',
      ['--b', '', '--bb', '--b x', '--b--x', ' --b', '--b--'],
      ['', '--bb\r\n--b x\r\n--b--x\r\n --b'],
    ],
    ['no close', ['--b', '', 'one', ''], ['', 'one\r\n']],
    ['a delimiter after the close', ['--b', '', 'one', '--b--', '--b', '', 'two'], ['', 'one']],
    ['empty parts', ['--b', '--b', '', '--b', 'A: b', '--b', 'A: b', '', '', '--b--'], ['', null, '', null, '']],
    ['a part with no blank line', ['--b', 'just text', '--b--'], ['', 'just text']],
    ['no delimiter at all', ['only text'], ['only text']],
    ['a bare CR before one', ['--b', '', 'one\r--b', '--b--'], ['', 'one\r--b']],
  ])('%s', (_, body, wanted) => {
    expect(contents(mixed(...body))).toEqual(wanted);
  });

  test('an outer delimiter ends the multiparts left open inside it', () => {
    const message = mixed(
      '--b',
      'Content-Type: multipart/related; boundary=c',
      '',
      '--c',
      '',
      'one',
      '--b',
      '',
      '--c',
      '--b--',
    );
    expect([shape(message), contents(message)]).toEqual(['mixed(related(plain),plain)', ['', '', 'one', '--c']]);
  });

  test.each(['a:b', 'x'.repeat(5000), 'caf\xe9', '\xc3\xa9', 'b--', '-', 'with space'])(
    'the boundary %j',
    (boundary) => {
      const message = Message.from(latin1(multipart('mixed', boundary, leaf('a/b', 'one'), leaf('a/c', 'two'))));
      expect(contents(message)).toEqual(['', 'one', 'two']);
    },
  );

  test('are found at every place around the 16-byte steps and the edges of windows', () => {
    for (const base of [0, 4000, WINDOW_SIZE - 4200, 2 * WINDOW_SIZE - 4200]) {
      for (let length = base; length < base + 200; length++) {
        const [, first, second] = contents(mixed('--b', '', 'x'.repeat(length), '--b  ', 'A: b', '', 'two', '--b--'));
        expect([first.length, second]).toEqual([length, 'two']);
      }
    }
  });

  test('where lines end in LF, binary content keeps a last CR', () => {
    const mail = 'Content-Type: multipart/mixed; boundary=b\n\n--b\nContent-Transfer-Encoding: binary\n\nx\r\n--b--\n';
    expect(Message.from(mail).getTextContent()).toBe('x\r');
  });

  test('offsets point into the input', () => {
    const mail = multipart('mixed', 'b', leaf('a/b', 'one'));
    const { start, contentStart, contentEnd, end } = Message.from(mail).getChild(0).getOffsets();
    expect([mail.slice(start, end), mail.slice(contentStart, contentEnd)]).toEqual([leaf('a/b', 'one'), 'one']);
    expect(Message.from(mail).getOffsets()).toMatchObject({ start: 0, end: mail.length });
    expect(new Message().getOffsets()).toBeNull();
  });
});

describe('header blocks', () => {
  test.each([
    ['a stray line before headers is skipped', 'A: 1\r\nstray\r\n more\r\nB: 2\r\n\r\nbody', 'A=1,B=2', 'body'],
    ['one with none after it starts the body', 'A: 1\r\nHello,\r\n\r\nB: 2', 'A=1', 'Hello,\r\n\r\nB: 2'],
    ['a URL after it is no header', 'A: 1\r\nSee\r\nhttps://example.org\r\n', 'A=1', 'See\r\nhttps://example.org\r\n'],
    ['a line of spaces is a fold', 'A: 1\r\n \r\nB: 2\r\n\r\nbody', 'A=1,B=2', 'body'],
    ['a bare CR starts no header', 'A: 1\r\nB: 2\rC: 3\r\n\r\n', 'A=1,B=2 C: 3', ''],
    ['headers alone have no body', 'A: 1', 'A=1', null],
    ['a blank line alone starts a body', '\r\nHello world', '', 'Hello world'],
  ])('%s', (_, mail, headers, body) => {
    const message = Message.from(mail);
    expect(`${message.getAllHeaders().map((header) => `${header.getName()}=${header.getValue()}`)}`).toBe(headers);
    expect(message.getContent()).toBe(body);
  });

  test('lines of any length', () => {
    const long = 'x'.repeat(300_000);
    const message = Message.from(`A: ${long}\r\nB: 2\r\n${long}`);
    expect([message.getHeaderValue('A').length, message.getHeaderValue('B'), message.getContent().length]).toEqual([
      300_000,
      '2',
      300_000,
    ]);
  });

  test('a window full of the shortest fields', () => {
    expect(Message.from(`${'a:\nx\n'.repeat(60_000)}z: 1\n\n`).getAllHeadersByName('a')).toHaveLength(60_000);
  });
});

describe('uuencoded blocks', () => {
  const data = `${'\x01\x02\xfe'.repeat(40)}\0\0\0\0`;
  const trimmed = uuencodeLines(data, ' ').map((line) => line.trimEnd());

  test.each([
    ['backticks', uuencode(data)],
    ['trimmed lines', lines('begin 644 file.bin', ...trimmed, '', 'end', '')],
    ['sequence letters', lines('begin 644 file.bin', ...uuencodeLines(data).map((line) => `${line}z`), '`', 'end', '')],
    ['no end', lines('begin 644 file.bin', ...uuencodeLines(data), '')],
  ])('%s', (_, block) => {
    const message = Message.from(`Subject: x\r\n\r\nbefore\r\n${block}THE END\r\nafter`);
    const [file] = message.getAllAttachmentParts();
    expect(file).toBeInstanceOf(UUEncodedPart);
    expect([file.getFilename(), file.getUnixFileMode(), text(file.getBinaryContent())]).toEqual([
      'file.bin',
      0o644,
      data,
    ]);
    expect([file.getContentType(), file.getContentDisposition(), file.getContentTransferEncoding()]).toEqual([
      'application/octet-stream',
      'attachment',
      'x-uuencode',
    ]);
    expect([file.isMime(), file.getAllHeaders(), file.getChildCount(), message.isMime()]).toEqual([
      false,
      [],
      0,
      false,
    ]);
    expect(message.getTextContent()).toBe('before\r\nTHE END\r\nafter');
  });

  test.each([
    'begin 644 things\r\nwith care\r\n',
    'begin 644 x\r\nHELLO\r\n',
    'begin at 900 sharp\r\n#0V%T\r\n',
    'begin 644 x',
  ])('%j is text', (body) => {
    const message = Message.from(`Subject: x\r\n\r\n${body}`);
    expect([message.getAttachmentCount(), message.getTextContent(), codes(message)]).toEqual([0, body, []]);
  });

  test('are text in a MIME message', () => {
    expect(Message.from(`MIME-Version: 1.0\r\n\r\n${uuencode(data)}`).getAttachmentCount()).toBe(0);
  });
});

describe('laziness', () => {
  const big = latin1(
    multipart('mixed', 'b', leaf('text/plain', 'hello'), leaf('a/b', 'x'.repeat(5e6)), leaf('a/c', '')),
  );

  test('a question reads no further than its answer', () => {
    const source = countingSource(big);
    const message = Message.from(source);
    expect([message.getTextContent(), message.getAttachmentPart(0).getContentType()]).toEqual(['hello', 'a/b']);
    expect(source.bytesRead).toBeLessThan(20_000);
    expect(message.getAttachmentCount()).toBe(2);
    expect(source.bytesRead).toBeLessThan(big.length + 20_000);
  });

  test('half-read messages interleave, with each other and with streams', async () => {
    const make = (tag) => {
      const inner = Array.from({ length: 40 }, (_, n) =>
        leaf('a/b', btoa(`${tag}${n}`.repeat(300)), 'Content-Transfer-Encoding: base64'),
      );
      return latin1(multipart('mixed', tag, multipart('related', `${tag}in`, ...inner)));
    };
    const [one, other] = ['one', 'other'].map((tag) => Message.from(make(tag)));
    const streamed = Message.read(chunked(make('third'), 700));
    for (let n = 0; n < 40; n++) {
      const [first, second] = [one.getAttachmentPart(n), other.getAttachmentPart(n)];
      await null;
      expect([first.getContent(), second.getContent()]).toEqual([`one${n}`.repeat(300), `other${n}`.repeat(300)]);
    }
    expect((await streamed).getAttachmentPart(39).getContent()).toBe('third39'.repeat(300));
  });

  test('a source may use the library while it is being read', () => {
    const source = {
      size: big.length,
      read: (start, end) => mixed('--b', '', 'x').getTextContent() && big.subarray(start, end),
    };
    expect(shape(Message.from(source))).toBe('mixed(plain,b,c)');
  });
});
