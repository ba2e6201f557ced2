export interface SensorErrors {
  /** The share by which the wheel has become smaller, so that it overstates the distance. Default 0. */
  wheelWear: number;
  /** The share by which the wheel runs ahead while the train speeds up. Default 0. */
  slip: number;
  /** The share by which the wheel lags while the train slows down. Default 0. */
  slide: number;
  /** The wheel's further error, drawn for each sample from minus this share to plus this share. Default 0.001. */
  noise: number;
  /** The sensors that give no signal. Default `none`. */
  failed: 'none' | 'wheel' | 'radar' | 'both';
}

/** What each sensor makes of one true metre. Undefined from one that has failed. */
export interface Scales {
  wheel: number | undefined;
  radar: number | undefined;
}

/** The radar's own error is drawn once, within this share. */
const RADAR_BIAS = 0.004;

/** A wheel sensor and a radar, with errors that follow from a seed. */
export class Sensors {
  errors: SensorErrors = { wheelWear: 0, slip: 0, slide: 0, noise: 0.001, failed: 'none' };
  private state: number;
  private readonly bias: number;

  constructor(seed: number) {
    this.state = Math.imul(seed + 7, 0x9e3779b1);
    this.bias = RADAR_BIAS * this.draw();
  }

  sense(acceleration: number): Scales {
    const { wheelWear, slip, slide, noise, failed } = this.errors;
    const adhesion = acceleration > 0 ? 1 + slip : acceleration < 0 ? 1 - slide : 1;
    const wheel = (adhesion * (1 + noise * this.draw())) / (1 - wheelWear);
    return {
      wheel: failed === 'wheel' || failed === 'both' ? undefined : wheel,
      radar: failed === 'radar' || failed === 'both' ? undefined : 1 + this.bias,
    };
  }

  /** Evenly from -1 to 1. */
  draw(): number {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) | 0;
    return this.state / 2 ** 31;
  }
}
