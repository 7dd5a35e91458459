// What the host can call. layout.ts says where the arguments and results lie.
export { decodeBase64, encodeBase64 } from './coders/base64';
export {
  decodeQuotedPrintable,
  encodeBinaryQuotedPrintable,
  encodeQuotedPrintable,
} from './coders/quoted-printable';
export { survey } from './coders/survey';
export { widenUtf8 } from './coders/utf8';
export { decodeUuencode, encodeUuencode } from './coders/uuencode';
export { keepBoundaries, pushBoundary } from './scan/boundaries';
export { scan } from './scan/index';
