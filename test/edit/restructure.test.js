import { expect, test } from 'vitest';
import { Message, MimePart, UUEncodedPart } from 'wasmime';
import { codes, latin1, leaf, multipart, shape } from '../support/mail.js';
import { uuencode } from '../support/reference.js';
import { SHAPES } from '../support/shapes.js';

const EDITS = {
  setText: (message) => message.setTextPart('new'),
  setHtml: (message) => message.setHtmlPart('new'),
  attach: (message) => message.addAttachmentPart('new', 'application/zip', 'n.zip'),
  embed: (message) => message.addAttachmentPart('new', 'image/gif', 'n.gif', 'inline'),
  removeText: (message) => message.removeTextPart(),
  removeHtml: (message) => message.removeHtmlPart(),
  removeHtmlAndImages: (message) => message.removeAllHtmlParts(false),
  removeAttachment: (message) => message.removeAttachmentPart(0),
};

test.each([
  ['empty', 'setHtml', 'html'],
  ['empty', 'attach', 'mixed(zip)'],
  ['plain', 'setHtml', 'alternative(plain,html)'],
  ['plain', 'attach', 'mixed(plain,zip)'],
  ['uuencoded', 'setText', 'mixed(plain,octet-stream,octet-stream)'],
  ['uuencoded', 'setHtml', 'mixed(alternative(plain,html),octet-stream,octet-stream)'],
  ['uuencoded', 'removeText', 'mixed(octet-stream,octet-stream)'],
  ['uuencoded', 'removeAttachment', 'plain(octet-stream)'],
  ['html', 'setText', 'alternative(plain,html)'],
  ['html', 'embed', 'related(html,gif)'],
  ['text', 'embed', 'mixed(plain,gif)'],
  ['file', 'setText', 'mixed(plain,pdf)'],
  ['mixed', 'setHtml', 'mixed(alternative(plain,html),pdf)'],
  ['mixed', 'removeAttachment', 'mixed(plain)'],
  ['mixed with an image', 'setText', 'mixed(alternative(plain,related(html,png)),pdf)'],
  ['alternative', 'attach', 'mixed(alternative(plain,html),zip)'],
  ['alternative', 'embed', 'alternative(plain,related(html,gif))'],
  ['alternative', 'removeText', 'html'],
  ['related', 'setText', 'alternative(plain,related(html,png))'],
  ['related', 'embed', 'related(html,png,gif)'],
  ['related', 'removeHtml', 'mixed(png)'],
  ['related', 'removeAttachment', 'html'],
  ['alternative holding related', 'removeText', 'related(html,png)'],
  ['alternative holding related', 'removeHtml', 'mixed(plain,png)'],
  ['alternative holding related', 'removeHtmlAndImages', 'plain'],
  ['related holding alternative', 'removeText', 'related(html,png)'],
  ['related holding alternative', 'removeHtml', 'mixed(plain,png)'],
  ['related holding alternative', 'removeHtmlAndImages', 'plain'],
  ['everything', 'removeHtml', 'mixed(plain,pdf,png)'],
  ['signed', 'attach', 'signed(mixed(plain,zip),pgp-signature)'],
  ['signed', 'setHtml', 'signed(alternative(plain,html),pgp-signature)'],
  ['unclosed', 'attach', 'mixed(plain,pdf,zip)'],
  ['unclosed, reusing its boundary', 'attach', 'mixed(pdf,alternative(plain),zip)'],
  ['no parts', 'attach', 'mixed(plain,zip)'],
  ['no boundary', 'setText', 'mixed(plain)'],
  ['digest', 'attach', 'mixed(digest(rfc822),zip)'],
])('%s, then %s, is %s', (start, edit, wanted) => {
  const message = EDITS[edit](Message.from(SHAPES[start]));
  const parsed = Message.from(message.toBytes());
  expect([shape(message), shape(parsed), parsed.getSubject()]).toEqual([wanted, wanted, 's']);
  expect(codes(parsed)).toEqual(start.includes('reusing') ? ['unclosed-multipart'] : []);
  if (start === 'no boundary') expect(parsed.getContent()).toBe('preamble');
  if (start === 'no parts') expect(parsed.getTextContent()).toBe('preamble');
});

test('an image added before the html goes with it too', () => {
  expect(shape(EDITS.setHtml(EDITS.embed(new Message())))).toBe('related(html,gif)');
});

test("a removed body's images become attachments", () => {
  expect(Message.from(SHAPES.related).removeAllHtmlParts().getAttachmentPart(0).getContentDisposition()).toBe(
    'attachment',
  );
});

test('removing the only content leaves an empty message', () => {
  const message = Message.from(SHAPES.html).removeAllHtmlParts().removeAllTextParts().removeAttachmentPart(3);
  expect([message.getTextPartCount(), message.toString()]).toEqual([0, 'Subject: s\r\nMIME-Version: 1.0\r\n\r\n']);
});

test('content headers move with their content, and back', () => {
  const mail = 'Subject: s\nMIME-Version: 1.0\nContent-Type: text/plain; charset=latin1\nContent-Language: fr\n\n\xe9';
  const message = Message.from(latin1(mail)).setHtmlPart('x');
  expect([message.getHeader('Content-Language'), message.getTextPart().getHeaderValue('Content-Language')]).toEqual([
    null,
    'fr',
  ]);
  expect(message.removeHtmlPart().toBytes()).toEqual(latin1(mail));
});

test('a message that is not MIME keeps its 8-bit text and its files on becoming MIME', () => {
  const message = Message.from(latin1(`A: b\r\n\r\ncaf\xe9\r\n${uuencode('file')}`)).addAttachmentPart('x', 'a/b');
  const parsed = Message.from(message.toBytes());
  expect([parsed.isMime(), parsed.getTextContent(), codes(parsed)]).toEqual([true, 'café\r\n', []]);
  const file = parsed.getAttachmentPart(0);
  expect([file.getFilename(), file.getContentTransferEncoding(), file.getContent()]).toEqual([
    'file.bin',
    'base64',
    'file',
  ]);
});

test('it stays as it is for a uuencoded attachment, and its files can be edited', () => {
  const message = Message.from(SHAPES.uuencoded).addAttachmentPart('third', 'a/b', 'c.txt', 'attachment', 'x-uuencode');
  expect(message.toString()).toBe(SHAPES.uuencoded + uuencode('third', 'c.txt'));
  message.getAttachmentPart(0).setFilename('a\nend').setUnixFileMode(0o755).setContent('changed');
  const [first] = Message.from(message.toBytes()).getAllAttachmentParts();
  expect([first.getFilename(), first.getUnixFileMode(), first.getContent()]).toEqual(['a end', 0o755, 'changed']);
  expect(() => first.setHeader('A', 'b')).toThrow(TypeError);
});

test('a uuencoded file that has become an attachment is renamed in both of its headers', () => {
  const file = new UUEncodedPart().setFilename('old.txt').setContent('uu');
  const message = new Message().setTextPart('See').addChild(file);
  file.setFilename('März.txt');
  const saved = Message.from(message.toBytes()).getAttachmentPart(0);
  expect([saved.getFilename(), saved.getHeaderParameter('Content-Type', 'name'), saved.getContent()]).toEqual([
    'März.txt',
    'März.txt',
    'uu',
  ]);
});

test('addChild builds trees, moves parts and refuses a cycle', () => {
  const donor = Message.from(SHAPES.mixed);
  const inner = new MimePart().setHeader('Content-Type', 'multipart/related').addChild(donor.getChild(1));
  const file = new UUEncodedPart().setFilename('u').setContent('uu');
  const message = Message.from(SHAPES.html).addChild(inner).addChild(file, 0);
  expect([shape(donor), shape(Message.from(message.toBytes()))]).toEqual([
    'mixed(plain)',
    'mixed(octet-stream,html,related(pdf))',
  ]);
  expect(file.getParent()).toBe(message);

  const before = message.toString();
  for (const refused of [
    () => inner.addChild(message),
    () => inner.addChild(inner),
    () => inner.addChild(file, 5),
    () => inner.removePart(file),
  ]) {
    expect(refused).toThrow(RangeError);
  }
  expect(message.toString()).toBe(before);
});

test('a part keeps its implied type when it moves into or out of a digest', () => {
  const [digest, mixed] = [Message.from(SHAPES.digest), Message.from(multipart('mixed', 'b', '\r\nwords'))];
  digest.addChild(mixed.getChild(0));
  mixed.addChild(digest.getChild(0));
  expect([digest, mixed].map((message) => shape(Message.from(message.toBytes())))).toEqual([
    'digest(plain)',
    'mixed(rfc822)',
  ]);
});

test.each(['\r', '\n'])('a part can move from a message whose lines end in %j', (lineEnd) => {
  const donor = Message.from(SHAPES['alternative holding related'].replaceAll('\r\n', lineEnd));
  const parsed = Message.from(Message.from(SHAPES.mixed).addChild(donor.getChild(1)).toBytes());
  expect([shape(parsed), parsed.getHtmlContent()]).toEqual(['mixed(plain,pdf,related(html,png))', 'html']);
});

test('removePart and removeAllParts reach any depth', () => {
  const message = Message.from(SHAPES.everything);
  const html = message.getHtmlPart();
  expect([shape(message.removePart(html)), html.getParent()]).toEqual([
    'mixed(alternative(plain,related(png)),pdf)',
    null,
  ]);
  expect(message.removeAllParts((part) => /png|pdf/.test(part.getContentType()))).toBe(2);
  expect([message.removeAllParts(), message.getChildCount()]).toEqual([3, 0]);
});

test('editing an attached message edits the part that holds it', () => {
  const inner = 'Subject: old\r\n\r\nbody';
  for (const holder of [
    leaf('message/rfc822', inner),
    leaf('message/rfc822', btoa(inner), 'Content-Transfer-Encoding: base64'),
  ]) {
    const message = Message.from(multipart('mixed', 'b', holder));
    message.getChild(0).getMessage().setHeader('Subject', 'new');
    expect(message.getChild(0).getContent()).toBe(inner.replace('old', 'new'));
    message.getChild(0).getMessage().setContent('--b--');
    expect(Message.from(message.toBytes()).getChild(0).getContent()).toBe('Subject: new\r\n\r\n--b--');
  }
});

test.each(Object.entries(SHAPES))('a refused edit leaves %s as it was', (_, mail) => {
  const message = Message.from(mail);
  const refused = [
    () => message.setTextPart('語', 'latin1'),
    () => message.setHtmlPart('x', 'klingon'),
    () => message.setHtmlPart(42),
    () => message.setContent(null),
    () => message.addAttachmentPart(42, 'a/b'),
    () => message.addAttachmentPart('x', 'a/b\r\nX: y'),
    () => message.addAttachmentPart('x', 'multipart/mixed'),
    () => message.addAttachmentPart('x', 'a/b', 'n', 'sideways'),
    () => message.addAttachmentPart('x', 'a/b', 'n', 'inline', 'rot13'),
    () => message.addChild({}),
    () => message.setAsMultipartSigned('sha-256', 'no type'),
    () => message.setSignature(42),
  ];
  for (const edit of refused) expect(edit).toThrow(/Expected|lacks|before setSignature/);
  expect(message.toString()).toBe(mail);
});

test('removing a body takes only the resources that nothing else needs', () => {
  const [plain, html, image] = [leaf('text/plain', 't'), leaf('text/html', 'h'), leaf('image/png', 'i')];
  const pdf = leaf('application/pdf', 'p', 'Content-Disposition: attachment');
  const related = (...parts) => Message.from(multipart('related', 'r', ...parts));
  expect(shape(related(plain, html, image).removeAllTextParts(false))).toBe('related(html,png)');
  expect(shape(related(multipart('alternative', 'a', plain, html), image, pdf).removeAllHtmlParts(false))).toBe(
    'mixed(plain,pdf)',
  );
  expect(shape(related(multipart('alternative', 'a', plain, html, html), image).removeHtmlPart(1))).toBe(
    'related(alternative(plain,html),png)',
  );
});

test('a parameter that cannot be written again does not stop an edit halfway', () => {
  const message = Message.from(
    leaf(`text/plain; ${'n'.repeat(1000)}=1; boundary=${'b'.repeat(1000)}`, 'x'),
  ).setTextPart('é');
  expect(Message.from(message.toBytes()).getTextContent()).toBe('é');
});

test('a raw 8-bit subject keeps its charset when the body moves down', () => {
  const message = Message.from(
    latin1(`Subject: \xc4\xc1\r\n${leaf('text/plain; charset=koi8-r', 'x')}`),
  ).addAttachmentPart('x', 'a/b');
  expect(Message.from(message.toBytes()).getSubject()).toBe('да');
});

test('children can be removed while they are iterated', () => {
  const message = Message.from(multipart('mixed', 'b', ...Array(4).fill(leaf('a/b', ''))));
  for (const child of message.getChildIterator()) message.removePart(child);
  expect(message.getChildCount()).toBe(0);
});

test('a multipart that is given the type and content of a leaf loses its parts', () => {
  const open = () => Message.from(multipart('mixed', 'b', leaf('text/plain', 'old'), leaf('a/b', 'file')));
  const replaced = open().setHeader('Content-Type', 'text/plain').setContent('blocked');
  expect([replaced.getChildCount(), replaced.toString()]).toEqual([0, leaf('text/plain', 'blocked')]);
  const emptied = open().setContent('blocked');
  emptied.removeAllParts();
  expect(emptied.setHeader('Content-Type', 'text/plain').toString()).toBe(leaf('text/plain', 'blocked'));
});

test('a multipart that was emptied takes the next body', () => {
  const message = Message.from(multipart('alternative', 'a', leaf('text/plain', 't'), leaf('text/html', 'h')));
  message.removeAllParts();
  const parsed = Message.from(message.setTextPart('new').toBytes());
  expect([shape(parsed), codes(parsed)]).toEqual(['mixed(plain)', []]);
});

test('the type parameter of a related multipart follows its root', () => {
  const bodies = multipart('alternative', 'a', leaf('text/plain', 't'), leaf('text/html', 'h'));
  const mail = multipart('related; type="multipart/alternative"', 'r', bodies, leaf('image/png', 'i'));
  const parsed = Message.from(Message.from(mail).removeTextPart().toBytes());
  expect([shape(parsed), parsed.getHeaderParameter('Content-Type', 'type')]).toEqual([
    'related(html,png)',
    'text/html',
  ]);
});

test.each([{}, { charset: 'iso-8859-1' }])('a string stays itself when its part becomes text with %j', (parameters) => {
  const message = Message.from(leaf('application/pdf', 'x')).setContent('remové');
  const parsed = Message.from(message.setHeader('Content-Type', 'text/plain', parameters).toBytes());
  expect([parsed.getTextContent(), parsed.getCharset()]).toEqual(['remové', parameters.charset ?? 'utf-8']);
});

test('an edited UTF-16 file labels its text as the UTF-8 that it becomes', () => {
  const file = Buffer.from(
    `\ufeff${leaf('text/plain; charset=latin1', 'café', 'Content-Transfer-Encoding: 8bit')}`,
    'utf16le',
  );
  expect(Message.from(Message.from(file).setHeader('X', 'y').toBytes()).getTextContent()).toBe('café');
});

test('content cannot become the headers of a message that has none', () => {
  const parsed = Message.from(Message.from('').setContent('Bcc: a@example.org\r\n\r\nz').toBytes());
  expect([parsed.getHeader('Bcc'), parsed.getContent()]).toEqual([null, 'Bcc: a@example.org\r\n\r\nz']);
});
