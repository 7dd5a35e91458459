import { timeReading } from './reading.js';
import rustModule from './rust.wasm';

export default {
  async fetch(request) {
    const form = await request.formData();
    const allBytes = new Uint8Array(await form.get('messages').arrayBuffer());
    return Response.json(await timeReading(rustModule, allBytes, JSON.parse(form.get('job'))));
  },
};
