/** A stored value that is valid, invalid or unknown (5.4.2.1). */
export class Datum<T> {
  /** The value, even if it has to be revalidated. */
  value: T | undefined;
  /** The value, if it is valid. */
  valid: T | undefined;

  set(value: T | undefined): void {
    this.value = this.valid = value;
  }

  invalidate(): void {
    this.valid = undefined;
  }

  revalidate(): void {
    this.valid = this.value;
  }
}
