// How mail looks in each browser, measured. The reader prefers dark pages.
import { describe, expect, test } from 'vitest';
import { inEachBrowser } from './engines.js';
import { html, mail, multipart, part, png } from './mail.js';
import { SAMPLES } from './samples.js';

const BLACK = 'rgb(0, 0, 0)';
const TRANSITIONAL = '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Transitional//EN" "xhtml1-transitional.dtd">';
const REMOTE = 'http://127.0.0.1/blocked.png';

const image = (id, width, height) => part('image/png', png(width, height), `Content-ID: <${id}>`);
const withImage = (markup, width, height) => multipart('related', html(markup), image('a', width, height));
const text = (content, parameters = '') => part(`text/plain; charset=utf-8${parameters}`, content);

inEachBrowser((tab) => {
  const show = async (body) => tab.show((await tab.render(mail(body))).html);
  const showSample = async (name) => tab.show((await tab.render(SAMPLES[name])).html);
  // biome-ignore lint/performance/useDomNodeTextContent: hidden text must not count
  const shownText = () => tab.inFrame((page) => page.body.innerText);
  const overflow = () => tab.inFrame(({ documentElement: root }) => root.scrollWidth - root.clientWidth);
  const each = (selector, fn, ...values) =>
    tab.inFrame(
      `(page, all, ...values) => [...page.querySelectorAll(all)].map((one) => (${fn})(one, ...values))`,
      selector,
      ...values,
    );
  const styles = (selector, property) => each(selector, (one, name) => getComputedStyle(one)[name], property);
  const boxes = (selector) => each(selector, (one) => one.getBoundingClientRect().toJSON());

  test.for(Object.keys(SAMPLES))('the sample %s shows text, and all its embedded images', async (name) => {
    await showSample(name);
    expect((await shownText()).trim()).not.toBe('');
    expect(await each('img[src^="data:image/png"]', (one) => one.naturalWidth)).not.toContain(0);
  });

  describe('mail that adapts to dark mode keeps dark text on its light page', () => {
    test.for([
      '<style>@media (prefers-color-scheme:dark){p{color:#eee}}</style>',
      '<style>p{color:#eee}@media screen and ( PREFERS-COLOR-SCHEME : light ){p{color:#000}}</style>',
      '<style>@media not all and (prefers-color-scheme:light){p{color:#eee}}</style>',
      '<style media="(prefers-color-scheme: dark)">p{color:#eee}</style>',
      '<style>:root{color-scheme:light dark}</style><body bgcolor="white">',
      '<style>@media (prefers-color-scheme:dark){:root{color-scheme:dark}}</style>',
      '<body style="color-scheme:dark light;color:light-dark(#000,#eee)">',
    ])('%s', async (start) => {
      await show(html(`${start}<p>x`));
      expect(await styles('p', 'color')).toEqual([BLACK]);
    });
  });

  test('mail that is only dark gets a dark page', async () => {
    await show(html('<meta name="color-scheme" content="dark"><p style="color:#eee">x'));
    const [background] = await styles('html', 'backgroundColor');
    expect(background).toMatch(/^rgb\([1-4]?\d, [1-4]?\d, [1-4]?\d\)$/);
  });

  describe('sliced images', () => {
    const rows = (cell) => `<table cellpadding=0 cellspacing=0>${`<tr><td>${cell}</td></tr>`.repeat(2)}</table>`;

    test.for([
      ['in cells', rows('<img src="cid:a">'), 40],
      ['in links', rows('\n<a href="http://127.0.0.1/"><font><img src="cid:a"></font></a>\n'), 40],
      ['thinner than a line', rows('<img src="cid:a">'), 2],
      ['between breaks', 'Text<br><img src="cid:a"><br><img src="cid:a">', 40],
      ['under a transitional doctype', TRANSITIONAL + rows('<img src="cid:a">'), 40],
    ])('have no gaps %s', async ([, markup, height]) => {
      await show(withImage(markup, 50, height));
      const [first, second] = await boxes('img');
      expect(second.top).toBeCloseTo(first.bottom, 1);
    });

    test('leave an image in a line of text on its baseline', async () => {
      await show(withImage('<p>Text <img src="cid:a">', 9, 9));
      expect(await styles('img', 'verticalAlign')).toEqual(['baseline']);
    });
  });

  test('mail with no doctype may leave out # and px', async () => {
    await show(html('<style>p{margin:0 7;line-height:2}</style><p style="background-color:f0c0c0;width:200">x'));
    expect(await styles('p', 'backgroundColor')).toEqual(['rgb(240, 192, 192)']);
    expect(await boxes('p')).toMatchObject([{ left: 15, width: 200, height: 32 }]);
  });

  test.for([
    '<img src="cid:a">',
    '<img src="cid:a" width="1200" height="60">',
    '<img src="cid:a" width="1200" height="60" style="width:12.5in;height:.625in">',
    '<blockquote><img src="cid:a" style="width:1200px;height:60px"></blockquote>',
    '<table><tr><td><img src="cid:a"></td></tr></table>',
  ])('a large image fits, and keeps its shape: %s', async (markup) => {
    await show(withImage(markup, 1200, 60));
    const [{ width, height }] = await boxes('img');
    expect(await overflow()).toBe(0);
    expect(width / height).toBeCloseTo(20, 0);
  });

  test('a spacer keeps its size, and a narrow column does not squeeze an image', async () => {
    const cells = '<td width="100%">x</td><td><img src="cid:a" width="120" height="4"></td>';
    await show(withImage(`<table width="100%"><tr>${cells}</tr></table>`, 1, 1));
    const [{ width, height }] = await boxes('img');
    expect([width, Math.round(height)]).toEqual([120, 4]);
  });

  test.for(['<pre wrap="">', '<pre wrap>', '<pre>'])('a long line in %s wraps', async (start) => {
    await show(html(start + 'word '.repeat(200)));
    expect(await overflow()).toBe(0);
  });

  test.for([
    `src="${REMOTE}" width="160" height="60"`,
    `src="${REMOTE}" width="160" height="60" alt=""`,
    `src="${REMOTE}" width="160" height="60" alt="${'Long text '.repeat(20)}"`,
    `src="${REMOTE}" style="width:160px;height:60px" alt="Logo"`,
    'src="cid:lost" width="160" height="60" alt="Logo"',
    'width="160" height="60" alt="It never had a source, and its words are wider than it is"',
  ])('a missing image keeps its size: %s', async (attributes) => {
    await show(html(`<!doctype html>Text <img ${attributes}><img src="${REMOTE}" width="40" height="30" alt="">`));
    expect(await boxes('img')).toMatchObject([
      { width: 160, height: 60 },
      { width: 40, height: 30 },
    ]);
  });

  test.for([
    ['html', html('<blockquote type="cite">a<blockquote>b</blockquote></blockquote>')],
    ['text', text('x\r\n> a\r\n> > b\r\ny')],
    ['flowed text', text('> a\r\n>> b\r\n > not quoted', '; format=flowed')],
  ])('quotations in %s have a bar', async ([, body]) => {
    await show(body);
    expect(await styles('blockquote', 'borderLeftWidth')).toEqual(['2px', '2px']);
    expect(await each('blockquote', (one) => one.textContent.replace(/\s/g, ''))).toEqual(['ab', 'b']);
  });

  test('columns in plain text line up', async () => {
    await show(text('illicit  a@example.org\r\nWOMBATS  b@example.org'));
    const [first, second] = await boxes('a');
    expect(first.left).toBeCloseTo(second.left, 0);
  });

  test.for([
    '<html dir="rtl">',
    '<body dir="rtl">',
    '<body style="direction:rtl">',
    '<style>body{direction:rtl}</style>',
  ])("a part's direction ends with it: %s", async (start) => {
    await show(multipart('mixed', html(`${start}<p>א`), html('<p>a'), html(`${start}<p>א`), html('<p>a')));
    expect(await styles('p', 'direction')).toEqual(['rtl', 'ltr', 'rtl', 'ltr']);
  });

  test("a part's style sheet applies to all of it, and to nothing else", async () => {
    const css = `@import "x"; :root{--red:rgb(255, 0, 0)} @font-face{font-family:f}
      @media screen{i, html body.news > p:not(.a, .body){color:var(--red)}} pre,aside{display:none}`;
    const styled = html(`<style>${css}</style><body class="news"><p>one`);
    await show(multipart('mixed', styled, text('two'), part('message/rfc822', mail(html('<body class="news"><p>x')))));
    expect(await styles('p', 'color')).toEqual(['rgb(255, 0, 0)', BLACK]);
    expect(await shownText()).toMatch(/one\s+two\s+From/);
  });

  test.for([
    '<video><source src="v.mp4"><a href="http://127.0.0.1/"><img src="cid:a"></a></video>',
    '<video poster="cid:a"></video>',
    '<audio><img src="cid:a"></audio>',
    `<picture><source srcset="${REMOTE}"><img src="cid:a"></picture>`,
    '<picture><source srcset="cid:a"><img></picture>',
    '<object data="x"><img src="cid:a"></object>',
    'x<noscript><img src="cid:a"></noscript>',
  ])('the fallback shows: %s', async (markup) => {
    await show(withImage(markup, 30, 20));
    expect(await boxes('img')).toMatchObject([{ width: 30, height: 20 }]);
  });
});
