export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

export const seconds = (ms: number): string => `${ms / 1000} s`;

/** The value of a promise, or an error with that message if it takes longer. */
export async function within<T>(ms: number, promise: Promise<T>, complaint: string): Promise<T> {
  let timer: NodeJS.Timeout | undefined;
  const late = new Promise<never>((_, reject) => {
    // What came while this process was busy is read first.
    timer = setTimeout(() => setImmediate(() => reject(new Error(`${complaint} within ${seconds(ms)}`))), ms);
  });
  try {
    return await Promise.race([promise, late]);
  } finally {
    clearTimeout(timer);
  }
}
