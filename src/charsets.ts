/**
 * Import this for its effect: outside Node, it lets the library write Shift_JIS, EUC-JP, ISO-2022-JP, GBK,
 * GB18030, Big5 and EUC-KR. It then reads them with its own tables too, in place of the runtime's decoders.
 * @module wasmime/charsets
 */
import { platform } from '#platform';
import { charsetLibrary } from './platform/charset-library.js';

// Next's edge sandbox puts a proxy in the place of Uint8Array, but leaves arrays naming the original as their
// constructor. The library checks that the two agree, as they do everywhere else.
if (Uint8Array.prototype.constructor !== Uint8Array) Uint8Array.prototype.constructor = Uint8Array;

Object.assign(platform, charsetLibrary());
