// Which content reaches the page. None of it depends on layout, so jsdom serves.
import { JSDOM } from 'jsdom';
import { beforeAll, describe, expect, test, vi } from 'vitest';
import { Message } from '../../build/node/index.js';
import { renderPreview } from '../../build/node/preview.js';
import { attachment, html, mail, multipart, part, png } from './mail.js';
import { SAMPLES } from './samples.js';

const { window } = new JSDOM();
beforeAll(() => vi.stubGlobal('window', window));

const text = (content) => part('text/plain', content);
const attached = (body, subject, ...headers) => part('message/rfc822', mail(body, subject), ...headers);
const image = (width, ...headers) => part('image/png', png(width, 1), ...headers);
const ENVELOPED_DATA = Buffer.from('308006092a864886f70d010703', 'hex');
const PNG_WIDTH_OFFSET = 16;

function preview(source, options) {
  const { html, blockedUrls, attachments } = renderPreview(Message.from(source, options));
  const page = new window.DOMParser().parseFromString(html, 'text/html');
  const pictures = [...page.querySelectorAll('img[src]')].map(({ src }) => Buffer.from(src.split(',')[1], 'base64'));
  return {
    page,
    blockedUrls,
    text: page.body.textContent.replace(/\s+/g, ' ').trim(),
    widths: pictures.map((bytes) => bytes.readUInt32BE(PNG_WIDTH_OFFSET)),
    types: attachments.map((file) => file.getContentType()),
  };
}

describe('an image', () => {
  const related = (width, src, header) => multipart('related', html(`<img src="${src}">`), image(width, header));

  test.for([
    ['cid:a', 'Content-ID: <a>'],
    ['logo.png', 'Content-Location: logo.png'],
  ])('named %s in two related multiparts is the nearest', ([src, header]) => {
    const body = multipart(
      'mixed',
      related(1, src, header),
      related(2, src, header),
      attached(related(3, src, header)),
    );
    expect(preview(mail(body))).toMatchObject({ widths: [1, 2, 3], types: ['message/rfc822'] });
  });

  test('is found from inside an alternative, and outside its related multipart', () => {
    const body = multipart('alternative', text('x'), html('<img src="cid:a"><img src="cid:b">'));
    const second = multipart('related', image(2, 'Content-ID: <a>'), body);
    const all = multipart('mixed', related(1, 'cid:a', 'Content-ID: <a>'), second, image(3, 'Content-ID: <b>'));
    expect(preview(mail(all))).toMatchObject({ widths: [1, 2, 3], types: [] });
  });

  test.for(['cid:Logo.png', 'cid:logo.png@01D2.5A', 'logo.png'])('with only a file name is found as %s', (src) => {
    const body = multipart('mixed', html(`<img src="${src}">`), attachment('image/png', png(4, 1), 'logo.png'));
    expect(preview(mail(body))).toMatchObject({ widths: [4], types: [] });
  });

  test('of the outer message is out of reach of an attached one', () => {
    const body = multipart('mixed', related(1, 'cid:a', 'Content-ID: <a>'), attached(html('x<img src="cid:a">')));
    expect(preview(mail(body)).widths).toEqual([1]);
  });
});

describe('an attached message', () => {
  test('shows with its headers if it is inline, and stays a file', () => {
    const shown = preview(SAMPLES['inline-message']);
    expect(shown.text).toMatch(/^See below\..* From z@example.org Subject Inner INNER BODY$/);
    expect(shown).toMatchObject({ types: ['message/rfc822'], blockedUrls: ['https://remote.example/inner.png'] });
  });

  test('is only a file if it says that it is an attachment', () => {
    const body = multipart('mixed', text('outer'), attached(text('inner'), 'S', 'Content-Disposition: attachment'));
    expect(preview(mail(body))).toMatchObject({ text: 'outer', types: ['message/rfc822'] });
  });

  test('keeps its place, and names its own files', () => {
    const inner = multipart('mixed', text('two'), attachment('application/pdf', 'x', 'paper.pdf'));
    const body = multipart('mixed', text('one'), attached(inner, '=?utf-8?q?Gr=C3=BC=C3=9Fe?='), text('three'));
    expect(preview(mail(body)).text).toMatch(/^one.*Subject Grüße two.*paper\.pdf three$/);
  });

  test('is the way to print a message with its headers', () => {
    const message = Message.from(
      mail(multipart('related', html('Words<img src="cid:a">'), image(5, 'Content-ID: <a>'))),
    );
    const shown = preview(new Message().addAttachmentPart(message, { disposition: 'inline' }).toBytes());
    expect(shown).toMatchObject({ text: expect.stringMatching(/^From Ann .* Subject Test Words$/), widths: [5] });
  });

  test('shows in a digest', () => {
    const body = multipart('digest', `\r\n${mail(text('one'))}`, `\r\n${mail(text('two'))}`);
    expect(preview(mail(body)).text).toMatch(/^From .* one ?From .* two$/);
  });

  test('shows to a depth of eight', () => {
    const body = Array.from({ length: 30 }).reduce((inner) => attached(inner), text('core'));
    const shown = preview(mail(body));
    expect(shown.page.querySelectorAll('.wasmime-message')).toHaveLength(8);
    expect(shown.text).toContain('too deeply nested');
  });

  test('that is past a limit leaves the rest readable', () => {
    const body = multipart('mixed', text('outer'), attached(multipart('mixed', ...Array(20).fill(text('inner')))));
    expect(preview(mail(body), { limits: { maxParts: 10 } }).text).toMatch(/^outer.*too large/);
  });
});

describe('a report', () => {
  test('says who failed and why, and what was sent', () => {
    const shown = preview(SAMPLES['delivery-report']);
    expect(shown.text).toMatch(/delivered\..*bob@example.org Outcome failed, 5\.1\.1 Reason 550 No such user.*Hello$/);
    expect(shown.types).toEqual(['message/delivery-status', 'text/rfc822-headers']);
  });

  test.for([
    ['disposition-notification', 'Final-Recipient: rfc822; a@b.c\r\nDisposition: x/y; displayed', /a@b.c.*displayed/],
    ['feedback-report', 'Feedback-Type: abuse', /Complaint Type abuse/],
    ['delivery-status', 'Words and no fields', /^Words and no fields$/],
  ])('shows as message/%s', ([subtype, content, expected]) => {
    expect(preview(mail(multipart('report', part(`message/${subtype}`, content)))).text).toMatch(expected);
  });
});

describe('the page is not blank', () => {
  const pgp = multipart('encrypted', part('application/pgp-encrypted', 'Version: 1'), part('application/x', 'x'));
  const event = 'BEGIN:VEVENT\r\nSUMMARY:Tea\\, ca\r\n ke\r\nDTSTART;TZID="A: B":20270104T090000\r\nEND:VEVENT';

  test.for([
    ['only attachments', multipart('mixed', text(' '), attachment('application/pdf', 'x', 'a.pdf')), /no text.*a\.pdf/],
    ['a body that is a file', part('application/pdf', 'x'), /application\/pdf/],
    ['an image that browsers cannot show', part('image/tiff; name=scan.tif', 'II*'), /scan\.tif/],
    ['OpenPGP', pgp, /is encrypted/],
    ['S/MIME', part('application/pkcs7-mime; smime-type=enveloped-data', 'x'), /is encrypted/],
    ['S/MIME with no smime-type', part('application/pkcs7-mime', ENVELOPED_DATA), /is encrypted/],
    ['a comment that is left open', html('<b><!--Words'), /^Words$/],
    ['a title that is left open', html('<title>One <body>two'), /^One two$/],
    ['an invitation', part('text/calendar', event), /^Event Title Tea, cake Starts 2027-01-04 09:00 \(A: B\)$/],
    ['a calendar with no event', part('text/calendar', 'BEGIN:VTODO\r\nSUMMARY:Shop'), /Shop/],
    ['text of another kind', part('text/markdown', '# Words'), /^# Words$/],
    ['a fragment', part('message/partial; id=a; number=2', 'Words'), /^Words$/],
    ['a multipart with no delimiter', part('multipart/mixed; boundary=b', 'Words'), /^Words$/],
    ['only a preamble', part('multipart/mixed; boundary=b', 'Words\r\n--b\r\n\r\n\r\n--b--'), /^Words$/],
    ['only an attached message', attached(text('Words'), 'S', 'Content-Disposition: attachment'), /Words$/],
    ['html after its image', multipart('related', image(1, 'Content-ID: <a>'), html('Words')), /^Words$/],
    ['html that sanitising empties', multipart('alternative', text('Words'), html('<svg>x</svg>')), /^Words$/],
    ['only a script', html('<script>write()</script>'), /blocked, missing or unsafe/],
    ['only a remote image', html('<img src="http://127.0.0.1/a">'), /blocked, missing or unsafe/],
    ['text in xmp', html('<xmp><b>Words</xmp>'), /^<b>Words$/],
  ])('with %s', ([, body, expected]) => {
    expect(preview(mail(body)).text).toMatch(expected);
  });

  test('and an invitation beside a body stays a file', () => {
    expect(preview(SAMPLES.invitation)).toMatchObject({ text: 'Invitation: Standup', types: ['text/calendar'] });
  });
});

describe('plain text', () => {
  test("does not take a mailbox's escape for a quotation", () => {
    expect(preview(mail(text('a\r\n>From here'))).text).toBe('a >From here');
  });

  test('keeps the marks of quotations past the tenth', () => {
    const shown = preview(mail(text(`${'>'.repeat(25)} deep`)));
    expect(shown.page.querySelectorAll('blockquote')).toHaveLength(10);
    expect(shown.text).toBe(`${'>'.repeat(15)} deep`);
  });
});

describe('html that would be slow to parse', () => {
  const numbered = (count, make) => Array.from({ length: count }, (_, n) => make(n)).join('');

  test.for([
    ['deep blocks', '<div>'.repeat(20_000)],
    ['deep tables', '<table><td>'.repeat(5000)],
    ['deep lists', '<li><ul>'.repeat(5000)],
    ['end tags that are ignored', '<span><div></span>'.repeat(5000)],
    ['end tags that are none', '<div title="></div>"><!--</div>--><style></div></style>'.repeat(5000)],
    ['formatting that is repeated', `<p>${numbered(400, (n) => `<b id=${n}>`)}${'<p> '.repeat(4000)}`],
    ['nested players', '<video>'.repeat(500)],
    ['endless attributes', `<p ${numbered(50_000, (n) => `a${n} `)}>`],
  ])('is shown as its text: %s', ([, markup]) => {
    const shown = preview(mail(html(`one<script>code</script>${markup}<<b>i>two &amp; three`)));
    expect(shown.text).toMatch(/^one ?<i>two & three$/);
    expect(shown.page.querySelectorAll('body :not(br)')).toHaveLength(0);
  });

  test.for([
    ['cells', `<table>${'<tr><td><font size=2>a<th><b>b'.repeat(600)}</table>`, 'th', 600],
    ['paragraphs', '<p><font face=Arial>a</font><br>'.repeat(1200), 'p', 1200],
    ['items and links', `<ul>${'<li><a name=x>a'.repeat(1200)}</ul>`, 'li', 1200],
    ['blocks, short of the limit,', '<div>'.repeat(900), 'div', 900],
  ])('is not what unclosed %s are taken for', ([, markup, selector, count]) => {
    expect(preview(mail(html(markup))).page.querySelectorAll(selector)).toHaveLength(count);
  });
});

test("html keeps its data attributes, and cannot set the preview's own", () => {
  const { page } = preview(mail(html('<p data-a="1" data-wasmime-dark>x')));
  expect(page.querySelector('p').getAttributeNames()).toEqual(['data-a']);
});
