import { z } from 'zod';
import { browser } from './browser';
import type { DriverDefinition } from './definition';
import { fffis } from './fffis';
import { gsmR } from './gsm-r';
import { modbus } from './modbus';
import { userModule } from './module';
import { operator } from './operator';
import { serial } from './serial';
import { signalGenerator } from './signal-generator';
import { tcp } from './tcp';
import { wire } from './wire';

/** The drivers that a bench file can name. */
const DRIVERS = {
  tcp,
  serial,
  modbus,
  wire,
  fffis,
  'gsm-r': gsmR,
  'signal-generator': signalGenerator,
  browser,
  operator,
  module: userModule,
};

type Schema = (typeof DRIVERS)[keyof typeof DRIVERS]['settings'];
const schemas = Object.values(DRIVERS).map(({ settings }) => settings) as [Schema, ...Schema[]];

export const transportSchema = z.discriminatedUnion('driver', schemas, {
  error: `name one of the drivers ${Object.keys(DRIVERS).join(', ')}`,
});

/** How one interface is reached, with all defaults filled in. */
export type Transport = z.output<typeof transportSchema>;

export const driverOf = ({ driver }: Transport): DriverDefinition => DRIVERS[driver];
