// Compiled as CommonJS, not run.
import 'wasmime/charsets';
import { Message } from 'wasmime';
import { createReply } from 'wasmime/compose';
import { verifyDkim } from 'wasmime/dkim';
import { openMail } from 'wasmime/formats';
import { openFile } from 'wasmime/node';
import { renderPreview } from 'wasmime/preview';
import { getPlainText } from 'wasmime/text';

export const message: Message = createReply(openMail(openFile('in.msg')), { from: 'ann@example.com', text: 'Yes' });
export const text: string = getPlainText(Message.from(message.toBytes()));
renderPreview(message);
verifyDkim(message, { resolveTxt: async () => [] });

// @ts-expect-error A number is no message.
getPlainText(1);
