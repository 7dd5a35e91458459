// On a DOM where sanitising does not work, there is no preview.
import { Window } from 'happy-dom';
import { JSDOM } from 'jsdom';
import { afterEach, expect, test, vi } from 'vitest';
import { Message } from '../../build/node/index.js';
import { renderPreview } from '../../build/node/preview.js';
import { html, mail } from './mail.js';

const REFUSAL = /cannot sanitise html with this DOM/;

function renderWith(window, markup = '<p onclick="0">Hi<script>0</script>') {
  vi.stubGlobal('window', window);
  return renderPreview(Message.from(mail(html(markup)))).html;
}

/** A jsdom whose walk over a document leaves out some nodes. */
function skipping(isSkipped) {
  const { window } = new JSDOM();
  const { nextNode } = window.NodeIterator.prototype;
  window.NodeIterator.prototype.nextNode = function () {
    let node = nextNode.call(this);
    while (node && isSkipped(node)) node = nextNode.call(this);
    return node;
  };
  return window;
}

afterEach(() => vi.unstubAllGlobals());

test('happy-dom is refused, each time', () => {
  const window = new Window();
  expect(() => renderWith(window)).toThrow(REFUSAL);
  expect(() => renderWith(window, 'harmless')).toThrow(REFUSAL);
});

test('each window is proven for itself', () => {
  const { window } = new JSDOM();
  expect(renderWith(window)).toContain('<body><p>Hi</p></body>');
  expect(() => renderWith(skipping((node) => node.localName === 'script'))).toThrow(REFUSAL);
  expect(renderWith(window)).toContain('<body><p>Hi</p></body>');
});

test('a DOM that cannot remove attributes is refused', () => {
  const { window } = new JSDOM();
  Object.assign(window.Element.prototype, { removeAttribute() {}, removeAttributeNode() {} });
  expect(() => renderWith(window, 'harmless')).toThrow(REFUSAL);
});

test('a DOM that fails only on other markup than the sample is refused on that', () => {
  const window = skipping((node) => node.localName === 'td');
  expect(renderWith(window)).toContain('<p>Hi</p>');
  expect(() => renderWith(window, '<table><td onclick="0">x</table>')).toThrow(REFUSAL);
});

test('a window with half a DOM is refused', () => {
  expect(() => renderWith({ document: {} })).toThrow(REFUSAL);
});
