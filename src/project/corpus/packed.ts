import { createHash } from 'node:crypto';
import v8 from 'node:v8';
import zlib from 'node:zlib';

/** A value as compressed bytes: small enough to hold a whole edition in memory, and cheap to hand to a thread. */
export type Packed<T> = Uint8Array & { readonly holds?: T };

// The copy frees the larger buffer that zlib's result is a view of.
export const pack = <T>(value: T): Packed<T> => new Uint8Array(zlib.deflateRawSync(v8.serialize(value), { level: 3 }));
export const unpack = <T>(packed: Packed<T>): T => v8.deserialize(zlib.inflateRawSync(packed)) as T;

export const digest = (...parts: unknown[]): string => createHash('sha256').update(JSON.stringify(parts)).digest('hex');
export const digestOfBytes = (bytes: Uint8Array): string => createHash('sha256').update(bytes).digest('hex');
