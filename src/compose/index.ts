/**
 * Replies, forwards, and mail made ready for SMTP.
 * @module wasmime/compose
 */
export type { Addressee } from './addresses.js';
export { createForward, type ForwardOptions } from './forward.js';
export { createReply, type ReplyOptions } from './reply.js';
export { type Outgoing, prepareToSend } from './send.js';
