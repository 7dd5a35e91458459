import { expect, test } from 'vitest';
import { MailMimeParser, Message, MessagePart, MimePart, PartFilter, UUEncodedPart } from 'wasmime';
import { collect, leaf, multipart, SAMPLE, shape, text, utf8 } from '../support/mail.js';

const signed = multipart(
  'signed',
  's',
  multipart(
    'mixed',
    'm',
    multipart('alternative', 'a', leaf('Text/Plain; charset=UTF-8', 'words'), leaf('text/html', '<p>')),
    leaf('text/plain', 'notes', 'Content-Disposition: form-data; filename=n.txt'),
    leaf('image/png; name=i.png', 'AAEC', 'Content-ID: <Logo@x>', 'Content-Transfer-Encoding: BASE64'),
    leaf('message/rfc822', 'Subject: inner\r\n\r\ninner words'),
  ),
  leaf('application/pgp-signature', 'sig'),
);
const types = (parts) => parts.map((part) => part.getContentType().split('/')[1]).join(' ');

test('walks are depth first, start with the part and stay out of attached messages', () => {
  const message = Message.from(signed);
  expect(types(message.getAllParts())).toBe('signed mixed alternative plain html plain png rfc822 pgp-signature');
  expect([message.getPartCount(), message.getPart(0), message.getPart(9), message.getParent()]).toEqual([
    9,
    message,
    null,
    null,
  ]);
  const mixed = message.getChild(0);
  expect([types([...mixed.getChildIterator()]), mixed.getChildCount()]).toEqual(['alternative plain png rfc822', 4]);
  expect(mixed.getChild(1, (part) => !part.isMultiPart())).toBe(message.getPartByContentId('<logo@X>'));
  expect(mixed.getChild(2).getParent()).toBe(mixed);
  expect(message.getPartByMimeType('TEXT/plain', 1).getContent()).toBe('notes');
  expect([message.getCountOfPartsByMimeType('text/plain'), types(message.getAllPartsByMimeType('image/png'))]).toEqual([
    2,
    'png',
  ]);
  expect(message.getPartByContentId('none')).toBeNull();
});

test('every leaf is text, html, an attachment or the signature', async () => {
  const message = Message.from(signed);
  expect([message.getTextPartCount(), message.getHtmlPartCount(), message.getAttachmentCount()]).toEqual([1, 1, 3]);
  expect([message.getTextContent(), message.getTextContent(1), message.getHtmlContent()]).toEqual([
    'words',
    null,
    '<p>',
  ]);
  expect([
    text(await collect(message.getTextStream())),
    text(await collect(message.getHtmlStream(0, 'utf-16be'))),
  ]).toEqual(['words', '\0<\0p\0>']);
  expect(types(message.getAllAttachmentParts())).toBe('plain png rfc822');
  expect(message.getAllParts((part) => part.isSignaturePart())).toEqual([message.getSignaturePart()]);
});

test.each([
  [PartFilter.fromAttachmentFilter(), 'plain png rfc822'],
  [PartFilter.fromContentType('Text/Plain'), 'plain plain'],
  [PartFilter.fromInlineContentType('text/plain'), 'plain'],
  [PartFilter.fromDisposition('attachment'), 'plain'],
  [PartFilter.fromDisposition('inline'), 'plain html png rfc822'],
  [PartFilter.fromDisposition('inline', true, true), 'signed mixed alternative plain html png rfc822 pgp-signature'],
  [PartFilter.fromHeaderValue('content-transfer-encoding', 'Base64'), 'png'],
  [PartFilter.fromHeaderValue('Content-Type', 'application/pgp-signature'), ''],
  [PartFilter.fromHeaderValue('Content-Type', 'application/pgp-signature', false), 'pgp-signature'],
])('filter %#', (filter, wanted) => {
  expect(types(Message.from(signed).getAllParts(filter))).toBe(wanted);
});

test("a user's filter is asked again each time", () => {
  const message = Message.from(signed);
  let wanted = 'text/html';
  const filter = (part) => part.getContentType() === wanted;
  expect(message.getPartCount(filter)).toBe(1);
  wanted = 'text/plain';
  expect(message.getPartCount(filter)).toBe(2);
});

test('facts and their defaults', () => {
  const facts = (part) => [
    part.getCharset(),
    part.getContentDisposition(),
    part.getContentTransferEncoding(),
    part.getFilename(),
    part.getContentId(),
    part.isTextPart(),
  ];
  const message = Message.from(signed);
  expect(facts(message.getTextPart())).toEqual(['utf-8', 'inline', '7bit', null, null, true]);
  expect(facts(message.getAttachmentPart(0))).toEqual([null, 'attachment', '7bit', 'n.txt', null, true]);
  expect(facts(message.getAttachmentPart(1))).toEqual([null, 'inline', 'base64', 'i.png', 'Logo@x', false]);
  const bare = Message.from('A: b');
  expect([bare.getContentType('a/b'), bare.getContentDisposition(null), bare.getContentTransferEncoding('x')]).toEqual([
    'a/b',
    null,
    'x',
  ]);
  expect([bare.hasContent(), bare.getBinaryContent(), bare.getBinaryContentStream(), bare.isMime()]).toEqual([
    false,
    null,
    null,
    false,
  ]);
});

test.each([
  ['Content-Type: TEXT / HTML (c); a=b', 'getContentType', 'text/html'],
  ['Content-Type: "text/html"', 'getContentType', 'text/html'],
  ['Content-Type: text/html, charset=x', 'getContentType', 'text/html'],
  ['Content-Type: a/x~y', 'getContentType', 'a/x~y'],
  ['Content-Disposition: inline, filename=a', 'getContentDisposition', 'inline'],
  ['Content-Type: html', 'getContentType', 'text/plain'],
  ...['uue', 'X-UUE', 'uuencode'].map((name) => [
    `Content-Transfer-Encoding: ${name}`,
    'getContentTransferEncoding',
    'x-uuencode',
  ]),
  ['Content-Transfer-Encoding: "Quoted Printable";', 'getContentTransferEncoding', 'quoted-printable'],
  ['Content-Transfer-Encoding: 8-bit', 'getContentTransferEncoding', '8bit'],
  ['Content-Disposition: (c) INLINE ;', 'getContentDisposition', 'inline'],
])('%s', (header, method, wanted) => {
  expect(Message.from(header)[method]()).toBe(wanted);
});

test('an attached message opens, encoded or not', () => {
  const part = Message.from(signed).getAttachmentPart(2);
  expect([part.getMessage().getSubject(), part.getMessage().getTextContent()]).toEqual(['inner', 'inner words']);
  expect(part.getMessage()).toBe(part.getMessage());
  const encoded = leaf('message/global', btoa(text(utf8('Subject: é'))), 'Content-Transfer-Encoding: base64');
  expect([Message.from(encoded).getMessage().getSubject(), Message.from(signed).getMessage()]).toEqual(['é', null]);
});

test('toObject is plain data', () => {
  const object = Message.from(SAMPLE).toObject();
  expect(structuredClone(object)).toEqual(object);
  expect(object).toMatchObject({
    subject: 'Saturday’s walk: route and café stops',
    from: [{ name: 'Zoë Lindström', email: 'zoe@example.org' }],
    cc: [],
    date: '2026-05-12T08:30:00.000Z',
    messageId: 'walk-1@example.org',
    inReplyTo: null,
    references: [],
    attachments: [
      { filename: 'hills.png', type: 'image/png', disposition: 'inline', contentId: 'hills@example.org', size: 427 },
      { filename: 'Étapes.csv', size: 53 },
    ],
  });
  expect(object.headers[0]).toEqual({ name: 'From', value: 'Zoë Lindström <zoe@example.org>' });
  const json = Message.from(SAMPLE).toObject({ content: false });
  expect(JSON.parse(JSON.stringify(json))).toStrictEqual({
    ...object,
    attachments: object.attachments.map(({ content, ...rest }) => rest),
  });
});

test('content is a copy of exactly its size, whatever the input', () => {
  const padded = Buffer.concat([Buffer.from('junk'), utf8(signed), Buffer.from('junk')]);
  const inputs = [
    padded.subarray(4, -4),
    new DataView(padded.buffer, padded.byteOffset + 4, signed.length),
    utf8(signed).buffer,
  ];
  for (const input of inputs) {
    const part = new MailMimeParser().parse(input).getAttachmentPart(0);
    part.getBinaryContent().fill(0);
    expect([part.getContent(), part.getBinaryContent().buffer.byteLength]).toEqual(['notes', 5]);
  }
  for (const width of [76, 64, 61, 1e6]) {
    const body = btoa('x'.repeat(200_000)).replace(new RegExp(`.{1,${width}}`, 'g'), '$&\n');
    const bytes = Message.from(leaf('a/b', `${body}\n\nQQ==`, 'Content-Transfer-Encoding: base64')).getBinaryContent();
    expect([bytes.length, bytes.buffer.byteLength]).toEqual([200_001, 200_001]);
  }
});

test('large content that is shorter than its encoding suggests has nothing after it', () => {
  const body = `${btoa('x'.repeat(57))}\n${`${btoa('xxx')}\n`.repeat(30_000)}`;
  for (const [encoding, stored, expected] of [
    ['base64', body, 'x'.repeat(90_057)],
    ['quoted-printable', '=78'.repeat(30_000), 'x'.repeat(30_000)],
  ]) {
    const bytes = Message.from(leaf('a/b', stored, `Content-Transfer-Encoding: ${encoding}`)).getBinaryContent();
    expect(Buffer.from(bytes.buffer).toString()).toBe(expected);
    expect(structuredClone(bytes, { transfer: [bytes.buffer] })).toHaveLength(expected.length);
  }
});

test('wrong arguments say what was expected', () => {
  const message = new Message();
  expect(() => Message.from(42)).toThrow(/Expected the input to be a string, bytes or a ByteSource/);
  expect(() => Message.from(new Blob([]))).toThrow(TypeError);
  expect(() => new Message('Subject: x')).toThrow(/Message.from/);
  expect(() => message.getPart(-1)).toThrow(RangeError);
  expect(() => message.getAttachmentPart()).toThrow(TypeError);
  expect(() => message.getHeader(null)).toThrow(TypeError);
  expect(() => message.getAllParts('text/plain')).toThrow(TypeError);
  expect(() => new MailMimeParser({ onError: 1 })).toThrow(TypeError);
});

test('all parts can be built with new', () => {
  for (const Class of [MessagePart, MimePart, UUEncodedPart, Message]) {
    expect(new Class().setContent('x').getContent()).toBe('x');
  }
});

const lineParser = {
  canParse: (part) => part.getContentType() === 'application/x-lines',
  *parseChildren(part) {
    for (const line of part.getContent().split(',')) {
      lineParser.pulled++;
      yield new MimePart().setHeader('Content-Type', line === 'img' ? 'image/png' : 'text/plain').setContent(line);
    }
  },
};

test("a part parser's children take the leaf's place, lazily, and are read-only", () => {
  lineParser.pulled = 0;
  const mail = multipart('mixed', 'b', leaf('application/x-lines', 'one,img,two'), leaf('a/b', 'x'));
  const never = { canParse: () => false, parseChildren: () => [] };
  const message = Message.from(mail, { parsers: [never, lineParser] });
  expect([message.getTextContent(), lineParser.pulled]).toEqual(['one', 1]);
  expect([shape(message), types(message.getAllAttachmentParts())]).toEqual([
    'mixed(x-lines(plain,png,plain),b)',
    'png b',
  ]);

  const child = message.getTextPart();
  const edits = [
    () => child.setContent('x'),
    () => child.setHeader('A', 'b'),
    () => message.removePart(child),
    () => message.removeAttachmentPart(0),
    () => message.setTextPart('x'),
  ];
  for (const edit of edits) expect(edit).toThrow(expect.objectContaining({ code: 'read-only-part' }));
  expect(message.toString()).toBe(mail);
  expect(message.removeAttachmentPart(1).toString()).toBe(
    multipart('mixed', 'b', leaf('application/x-lines', 'one,img,two')),
  );
  expect(() => Message.from(mail, { parsers: [lineParser], limits: { maxParts: 3 } }).getAllParts()).toThrow(
    /maxParts/,
  );
});

test('a part parser may supply a message that has not been scanned yet', () => {
  const inner = multipart('mixed', 'c', leaf('text/plain', 'inner'));
  const parser = { canParse: (part) => part.getContentType() === 'a/b', parseChildren: () => [Message.from(inner)] };
  const outer = multipart('mixed', 'b', leaf('a/b', 'x'), leaf('text/plain', 'outer'));
  const message = Message.from(outer, { parsers: [parser] });
  expect([message.getTextContent(0), message.getTextContent(1), message.toString()]).toEqual(['inner', 'outer', outer]);
  expect(message.getChild(1).getOffsets()).toEqual(Message.from(outer).getChild(1).getOffsets());
});
