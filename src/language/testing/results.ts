import type { DecodeError, Failure, Field } from '..';

export function success<T extends { ok: true }>(result: T | Failure): T {
  if (!result.ok) throw new Error(`Not decoded: ${result.error.message}`);
  return result;
}

export function failure(result: { ok: true } | { ok: false; error: DecodeError }): DecodeError {
  if (result.ok) throw new Error('Decoded, where an error was expected');
  return result.error;
}

export const listed = (fields: readonly Field[]): string => fields.map(([name, value]) => `${name}=${value}`).join(' ');
