// Compiled, not run. A class with private members would be two types if each kind of module had its own declarations.
import type { Message } from 'wasmime';
import { message } from './types-required.cjs';

export const imported: Message = message;
