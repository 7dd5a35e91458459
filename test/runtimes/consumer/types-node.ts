// Compiled, not run.
import { createReadStream, readFileSync } from 'node:fs';
import { Message } from 'wasmime';
import { fileSink, openFile } from 'wasmime/node';

using file = openFile('in.eml');
await Message.from(file).save(fileSink(new URL('file:///out.eml')));
Message.from(readFileSync('in.eml'));
await Message.read(createReadStream('in.eml'));

// @ts-expect-error A descriptor is no path.
openFile(0);
