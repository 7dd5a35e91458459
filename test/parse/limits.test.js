import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { Message, MimeError } from 'wasmime';
import { leaf, multipart, shape } from '../support/mail.js';

test.each(['maxDepth', 'maxParts', 'maxHeaderBytes', 'maxBufferedBytes'])(
  '%s holds in every way of reading, in a small heap',
  (limit) => {
    const script = fileURLToPath(new URL('try-limit.js', import.meta.url));
    const outcomes = JSON.parse(
      execFileSync(process.execPath, ['--max-old-space-size=96', script, limit], { encoding: 'utf8' }),
    );
    expect(outcomes.length).toBeGreaterThan(2);
    for (const { way, below, wanted, above } of outcomes) {
      expect(below, way).toBe(wanted);
      expect(above, way).toEqual({
        code: limit.replace('max', 'limit').replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`),
        message: expect.stringContaining(`limits.${limit}`),
      });
    }
  },
);

test('what was read before a limit stays usable, and the refusal repeats', () => {
  const mail = multipart('mixed', 'b', leaf('text/plain', 'one'), leaf('a/b', 'two'), leaf('a/c', 'three'));
  const message = Message.from(mail, { limits: { maxParts: 2 } });
  expect(() => message.getAllParts()).toThrow(MimeError);
  expect([message.getTextContent(), message.getAttachmentPart(0).getContent()]).toEqual(['one', 'two']);
  expect(() => message.getAttachmentCount()).toThrow(/limits.maxParts/);
  expect(() => message.addAttachmentPart('x', 'a/b')).toThrow(/limits.maxParts/);
  expect(message.toString()).toBe(mail);
});

test('depth and parts are counted through attached messages', () => {
  const two = multipart('mixed', 'b', leaf('a/b', ''), leaf('a/b', ''));
  const mail = multipart('mixed', 'a', leaf('message/rfc822', two));
  const open = (limits) => shape(Message.from(mail, { limits }).getChild(0).getMessage());
  expect(open({ maxDepth: 3, maxParts: 3 })).toBe('mixed(b,b)');
  expect(() => open({ maxDepth: 2 })).toThrow(/limits.maxDepth/);
  expect(() => open({ maxParts: 2 })).toThrow(/limits.maxParts/);
  expect(() => Message.from(`${'Content-Type: message/rfc822\n\n'.repeat(9999)}x`).getAllErrors()).toThrow(
    /limits.maxDepth/,
  );
});

test('the copies that encoded attached messages need count as buffered', () => {
  const level = 'Content-Type: message/rfc822\nContent-Transfer-Encoding: quoted-printable\n\n';
  const message = Message.from(level.repeat(50) + 'x'.repeat(10_000), { limits: { maxBufferedBytes: 100_000 } });
  expect(() => message.getAllErrors()).toThrow(/limits.maxBufferedBytes/);
});

test('with the limits raised, a very deep tree needs no deep stack', () => {
  const mail = `${Array.from({ length: 9000 }, (_, n) => `Content-Type: multipart/mixed; boundary=${n}\n\n--${n}\n`).join('')}\nx`;
  const message = Message.from(mail, { limits: { maxDepth: Infinity } });
  message.getTextPart().setContent('y');
  expect(message.toString()).toBe(mail.replace(/x$/, 'y'));
  expect(message.getAllErrors()).toHaveLength(9000);
});

test.each([
  [-1, RangeError],
  [1.5, RangeError],
  [Number.NaN, RangeError],
  ['9', TypeError],
])('a limit of %j is refused', (maxDepth, Class) => {
  expect(() => Message.from('', { limits: { maxDepth } })).toThrow(Class);
});
