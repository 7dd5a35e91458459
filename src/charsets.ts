/**
 * Import this for its effect: outside Node, it lets the library write Shift_JIS, EUC-JP, ISO-2022-JP, GBK,
 * GB18030, Big5 and EUC-KR. Reading them needs nothing.
 * @module wasmime/charsets
 */
import { createMultibyteEncoder } from '@exodus/bytes/multi-byte.js';
import { platform } from '#platform';

platform.createMultibyteEncoder = createMultibyteEncoder;
