import { defineConfig } from 'vite';

// A srcdoc frame inherits this policy, so styles, images and fonts must allow all that a message may be allowed.
// The frame's own policy then narrows it.
const POLICY = [
  "default-src 'none'",
  "script-src 'self' 'wasm-unsafe-eval'",
  "style-src 'self' 'unsafe-inline' http: https:",
  "img-src 'self' blob: data: http: https:",
  'font-src data: http: https:',
  "base-uri 'none'",
  "form-action 'none'",
].join('; ');

/** Only for the build: the development server needs a socket. */
const contentSecurityPolicy = {
  name: 'content-security-policy',
  apply: 'build',
  transformIndexHtml: (html) =>
    html.replace('<title>', `<meta http-equiv="Content-Security-Policy" content="${POLICY}">\n    <title>`),
};

export default defineConfig({
  base: './',
  plugins: [contentSecurityPolicy],
  worker: { format: 'es' },
  build: { outDir: '../build/demo', emptyOutDir: true, target: 'es2023', modulePreload: false },
});
