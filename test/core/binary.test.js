import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import wabt from 'wabt';
import { BOUNDARIES, MEMORY_SIZE } from '../../assembly/layout.ts';
import { core } from '../../src/core/instance.ts';

const binary = new Uint8Array(readFileSync(new URL('../../build/core.wasm', import.meta.url)));

test('the binary is valid, and uses SIMD', async () => {
  const { readWasm } = await wabt();
  const module = readWasm(binary, { simd: true });
  module.validate();
  const wat = module.toText({});
  for (const instruction of ['i8x16.swizzle', 'i8x16.bitmask', 'i32x4.dot_i16x8_s']) expect(wat).toContain(instruction);
  expect(wat).not.toContain('memory.grow');
  expect(() => readWasm(binary, { simd: false })).toThrow();
});

test('it imports nothing', () => {
  expect(WebAssembly.Module.imports(new WebAssembly.Module(binary))).toEqual([]);
});

test('its memory is 2 MiB for good, and leaves the boundaries a megabyte', () => {
  expect(core().bytes.length).toBe(MEMORY_SIZE);
  expect(MEMORY_SIZE).toBe(2 * 1024 * 1024);
  expect(MEMORY_SIZE - BOUNDARIES).toBeGreaterThan(1e6);
  expect(() => core().exports.memory.grow(1)).toThrow(RangeError);
});
