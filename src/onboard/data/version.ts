import type { OnboardFunction } from '../kernel/function';
import type { Information } from '../kernel/information';
import type { Unit } from '../kernel/unit';

/** X of an M_VERSION. */
export const majorOf = (M_VERSION: number): number => M_VERSION >> 4;

export const isSupported = (major: number): major is 1 | 2 => major === 1 || major === 2;

/** The operated system version (3.17.2). It outlasts a power-off. */
export class Version implements OnboardFunction {
  major: 1 | 2 = 2;

  constructor(private readonly unit: Unit) {}

  readonly accepts = {
    versionOrder: ({ content }: Information<'versionOrder'>) => this.operate(majorOf(content.M_VERSION)),
  };

  /** 3.17.2.3, 3.17.2.6. */
  readFromBalise(major: number, newCountry: boolean): void {
    if (newCountry || major > this.major) this.operate(major);
  }

  cycle(): void {
    this.operate(this.major);
  }

  /** 3.17.2.7, 3.17.2.8: in level 2 or 3, the RBC's version comes first. */
  private operate(wanted: number): void {
    const { radioLevel, sessions } = this.unit;
    const major = (radioLevel ? sessions.supervising?.major : undefined) ?? wanted;
    if (isSupported(major)) this.major = major;
  }
}
