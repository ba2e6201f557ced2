import type { DetectorSettings } from '../../devices/detector';
import type { OdometerSettings } from '../../devices/odometer/odometer';
import { checkChoice, checkKeys, checkOptionalNumber, defined } from '../checks';

export function checkedOdometer(settings: Partial<OdometerSettings>): Partial<OdometerSettings> {
  checkKeys('the odometer', settings, ['wheelWear', 'slip', 'slide', 'noise', 'failed', 'counter']);
  checkOptionalNumber('wheelWear', settings.wheelWear, 0, 0.1);
  for (const name of ['slip', 'slide', 'noise'] as const) checkOptionalNumber(name, settings[name], 0, 1);
  checkChoice('failed', settings.failed, ['none', 'wheel', 'radar', 'both']);
  checkOptionalNumber('counter', settings.counter, 0, 2 ** 27 - 1);
  return defined(settings);
}

export function checkedDetector(settings: Partial<DetectorSettings>): Partial<DetectorSettings> {
  checkKeys('the detector', settings, ['allowedMovement', 'batteryDays', 'failed']);
  checkOptionalNumber('allowedMovement', settings.allowedMovement, 0.1, 10);
  checkOptionalNumber('batteryDays', settings.batteryDays, 0);
  checkChoice('failed', settings.failed, [true, false]);
  return defined(settings);
}

export function describeSettings(settings: object): string {
  return Object.entries(settings)
    .map(([name, value]) => `${name} ${String(value)}`)
    .join(', ');
}
