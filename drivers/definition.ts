import { z } from 'zod';
import type { DmiSight, UnitInterface } from '../src/record';
import type { ChannelDriver } from './channel';
import type { FarDriver } from './far';

/** A driver that bench files can name. It is cheap to load: what it needs to run is behind `load`. */
export interface DriverDefinition<Schema extends z.ZodType = z.ZodType> {
  /** Its entry in a bench file, a strict object whose `driver` is the name. */
  settings: Schema;
  carries: readonly UnitInterface[];
  /** The test messages of those interfaces that it has no way to carry. */
  omits?: readonly number[];
  /** Whether each signal arrives as exactly one signal, whatever the wall clock does. */
  lockStep: boolean;
  /** The sockets or ports that it occupies. They are locked, and shown in errors and logs, so they hold no secret. */
  places(settings: z.output<Schema>): string[];
  /** What is wrong with carrying these interfaces with these settings, if anything. */
  fault?(settings: z.output<Schema>, interfaces: readonly UnitInterface[]): string | undefined;
  /** What it can see of a DMI's display, if not all of it. */
  sees?(settings: z.output<Schema>): DmiSight;
  load(): Promise<ChannelDriver<z.output<Schema>>>;
  /** The other end of the same wire, which `etcs onboard` puts in front of the simulated on-board. */
  loadFar?(): Promise<FarDriver<z.output<Schema>>>;
}

export const defineDriver = <Schema extends z.ZodType>(driver: DriverDefinition<Schema>): DriverDefinition<Schema> =>
  driver;

export const endpoint = {
  host: z.string().min(1).default('127.0.0.1'),
  port: z.int().min(1).max(65535),
};

export interface Endpoint {
  host: string;
  port: number;
}

export const addressOf = ({ host, port }: Endpoint): string => `${host.includes(':') ? `[${host}]` : host}:${port}`;
