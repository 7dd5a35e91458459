// The preview's own style sheet. It comes first and `:where` weighs nothing, so the message's styles win.
import { DARK_PAGE } from './color-scheme.js';
import { STAND_INS } from './css-scope.js';
import { STATED_SHAPE } from './image-shape.js';
import { QUIRKS_ROOT, TEXTLESS_BLOCK, TEXTLESS_IMAGE } from './quirks.js';
import { MISSING_IMAGE } from './references.js';

const GREY_LINE = '#8888';
const GREY_FILL = '#8882';

/** A margin or a colour on the body would beat its `marginwidth` and `text` attributes. */
const PAGE = `
html{font-family:system-ui,sans-serif;overflow-wrap:break-word}
${STAND_INS.html}{display:flow-root;position:relative;color-scheme:light;color:CanvasText;background:Canvas}
${STAND_INS.body}{display:flow-root;padding:12px}
[${DARK_PAGE}]{color-scheme:dark;color:CanvasText;background:Canvas}
:where(pre){white-space:pre-wrap}
:where(blockquote){border-inline-start:2px solid ${GREY_LINE};padding-inline-start:10px}
:where(blockquote[type=cite i],.wasmime-text blockquote){margin:.4em 0}`;

/**
 * In a table, a percentage would let a column squeeze its image to nothing. A table of fixed width is a design
 * that its images are cut for.
 */
const IMAGES = `
:where(img){max-width:100%}
:where(table img){max-width:calc(100vw - 40px)}
:where(table[width]:not([width$="%"]) img[width]){max-width:none}
:where(img[height]:not([width])){object-fit:contain}
:where(img[style^="${STATED_SHAPE}"]){height:auto;aspect-ratio:var(${STATED_SHAPE})}
:where([${MISSING_IMAGE}]){display:inline-block;overflow:hidden;background:${GREY_FILL}}
.wasmime-image{display:block;max-width:calc(100% - 24px);margin:12px}`;

const QUIRKS = `
:where([${TEXTLESS_BLOCK}]){line-height:0}
:where([${TEXTLESS_IMAGE}]){line-height:normal}
:where([${TEXTLESS_IMAGE}]:not([align])){vertical-align:bottom}
:where([${QUIRKS_ROOT}] table){font-size:initial;font-weight:initial;font-style:initial;line-height:initial}`;

/** Plain text is written for letters of one width, and each of its paragraphs has a direction of its own. */
const TEXT = `
.wasmime-text{margin:0;padding:12px;font:14px/1.5 ui-monospace,Menlo,Consolas,monospace;color:#111;background:#fff}
.wasmime-text,.wasmime-text blockquote{unicode-bidi:plaintext}`;

const CARDS = `
.wasmime-card{margin:12px;padding:8px 12px;border-radius:6px;font:14px/1.5 system-ui,sans-serif;background:${GREY_FILL}}
.wasmime-card header{font-weight:600}
.wasmime-card th{padding:0 12px 0 0;font-weight:400;text-align:start;vertical-align:top;white-space:nowrap;opacity:.75}
.wasmime-card td{padding:0;white-space:pre-wrap;overflow-wrap:anywhere}
.wasmime-message{margin:12px 0;border:1px solid ${GREY_LINE};border-radius:6px}`;

/** Browsers leave backgrounds out of print, and with them the light text that stands on one. */
const PRINT = `
@media print{
html{-webkit-print-color-adjust:exact;print-color-adjust:exact}
html,body{height:auto!important;overflow:visible!important}
img,.wasmime-card{break-inside:avoid}
.wasmime-card{break-after:avoid}
}`;

/** The whole sheet. */
export const BASE_STYLE = PAGE + IMAGES + QUIRKS + TEXT + CARDS + PRINT;
