import { expect, test } from 'vitest';
import { Mbox, Message, writeMbox } from 'wasmime';
import { collect, countingSource, latin1, SAMPLE, text, utf8 } from '../support/mail.js';

const FROM_LINE = 'From ann@example.org Tue Mar  5 10:20:31 2024';
const entry = (subject, body = 'Hello\n') => `${FROM_LINE}\nSubject: ${subject}\n\n${body}\n`;

test('gives messages, From lines and offsets by index, and null past the last', () => {
  const mailbox = entry('A') + entry('B', '>From here\n');
  const mbox = Mbox.from(mailbox);
  expect([mbox.getMessage(1).getTextContent(), mbox.getMessage(0).getSubject()]).toEqual(['From here\n', 'A']);
  expect([mbox.getMessageCount(), mbox.getFromLine(1)]).toEqual([2, FROM_LINE]);
  const { start, contentStart, contentEnd, end } = mbox.getOffsets(1);
  expect(mailbox.slice(start, end)).toBe(entry('B', '>From here\n'));
  expect(mailbox.slice(contentStart, contentEnd)).toBe('Subject: B\n\n>From here\n');
  expect([mbox.getMessage(2), mbox.getFromLine(2), mbox.getOffsets(2)]).toEqual([null, null, null]);
  expect([...mbox, ...mbox].map((message) => message.getSubject()).join('')).toBe('ABAB');
});

test('a From line is decoded as a header would be, and a lone message has none', () => {
  const line = 'From zoë@example.org Tue Mar  5 10:20:31 2024';
  for (const encode of [utf8, latin1]) expect(Mbox.from(encode(`${line}\r\nA: 1\r\n`)).getFromLine(0)).toBe(line);
  expect(Mbox.from(SAMPLE).getFromLine(0)).toBeNull();
});

test('wrong arguments are refused', () => {
  expect(() => Mbox.from(new Blob([]))).toThrow(TypeError);
  expect(() => Mbox.isMbox(null)).toThrow(TypeError);
  expect(() => Mbox.from('', { limits: { maxParts: -1 } })).toThrow(RangeError);
  for (const method of ['getMessage', 'getFromLine', 'getOffsets']) {
    expect(() => Mbox.from('')[method](-1)).toThrow(RangeError);
    expect(() => Mbox.from('')[method]('0')).toThrow(TypeError);
  }
});

test('reads only as far as each question needs', () => {
  const source = countingSource(utf8(Array.from({ length: 3000 }, (_, n) => entry(n, 'text\n'.repeat(400))).join('')));
  expect(Mbox.isMbox(source)).toBe(true);
  const mbox = Mbox.from(source);
  for (const message of mbox) if (message.getSubject() === '3') break;
  expect(source.bytesRead).toBeLessThan(150_000);
  expect([mbox.getMessageCount(), mbox.getMessage(2999).getSubject(), mbox.getMessage(1024).getSubject()]).toEqual([
    3000,
    '2999',
    '1024',
  ]);
});

test('offsets go past 32 bits', () => {
  const [head, tail] = [utf8(entry('A')), utf8(`\n${entry('B')}`)];
  const size = 2 ** 32 + 1000;
  const zeros = new Uint8Array(0x10000);
  function read(start, end) {
    if (start >= head.length && end <= size - tail.length) return zeros.subarray(0, end - start);
    return Uint8Array.from(
      { length: end - start },
      (_, n) => head[start + n] ?? tail[start + n - size + tail.length] ?? 0,
    );
  }
  const mbox = Mbox.from({ size, read });
  expect([mbox.getMessage(1).getSubject(), mbox.getOffsets(1).start]).toEqual(['B', size - tail.length + 1]);
});

test('a message past a limit throws alone, and only one with quoting is copied', () => {
  const long = 'text\n'.repeat(1000);
  const mailbox = entry('x'.repeat(200)) + entry('B', `>From a\n${long}`) + entry('C', long);
  const mbox = Mbox.from(mailbox, { limits: { maxHeaderBytes: 100, maxBufferedBytes: 1000 } });
  expect(() => mbox.getMessage(0)).toThrow(expect.objectContaining({ code: 'limit-header-bytes' }));
  expect(() => mbox.getMessage(1)).toThrow(expect.objectContaining({ code: 'limit-buffered-bytes' }));
  expect([mbox.getMessage(2).getTextContent(), mbox.getMessageCount()]).toEqual([long, 3]);
});

test('a read that fails loses no message', () => {
  const bytes = utf8(entry('A') + entry('B') + entry('C'));
  for (let failing = 1; failing < 8; failing++) {
    let countdown = Infinity;
    function read(start, end) {
      if (--countdown === 0) throw new Error('busy');
      return bytes.subarray(start, end);
    }
    const mbox = Mbox.from({ size: bytes.length, read });
    countdown = failing;
    expect(() => [...mbox]).toThrow('busy');
    expect([...mbox].map((message) => message.getSubject()).join('')).toBe('ABC');
  }
});

test('a source may reuse its buffer, and use the library itself', async () => {
  const bytes = utf8((entry('A', '>From a\n'.repeat(9000)) + entry('B')).repeat(2));
  const buffer = new Uint8Array(bytes.length);
  function read(start, end) {
    Message.from(SAMPLE).toObject();
    buffer.fill(0).set(bytes.subarray(start, end));
    return buffer.subarray(0, end - start);
  }
  expect(text(await collect(writeMbox(Mbox.from({ size: bytes.length, read })))) === text(bytes)).toBe(true);
});

test.each([
  [true, entry('A')],
  [true, `\ufeff\r\n${entry('A')}`],
  [true, 'From \nSubject: A\n'],
  [true, Buffer.from(`\ufeff${entry('A', 'x'.repeat(20_000))}`, 'utf16le')],
  [true, Buffer.from(entry('A'), 'utf16le').swap16()],
  [false, ''],
  [false, 'From here on, we meet\non Tuesdays.\n'],
  [false, 'From: ann@example.org\n\n'],
  [false, `Subject: A\n\n${entry('B')}`],
  [false, SAMPLE],
])('isMbox gives %s (%#)', (wanted, input) => expect(Mbox.isMbox(input)).toBe(wanted));
