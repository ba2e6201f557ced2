import path from 'node:path';
import type { SignalFromUnit } from '../../src/language';
import type { BenchFacts, UnitInterface } from '../../src/record';
import { messageOf } from '../errors';
import type { FarContext, FarEnd } from '../far';
import { driverOf } from '../registry';
import { routesOf, type LinkSettings, type Route } from '../settings';
import { onboardFault } from '.';
import { Station } from './station';
import { StopReports } from './stop-reports';

export interface ServeOptions {
  bench: BenchFacts;
  link: LinkSettings;
  /** The bench file. */
  file: string;
  /** By the path of the lab's end of a serial cable, that of the other end. */
  cables?: ReadonlyMap<string, string>;
  print?(this: void, line: string): void;
}

/** Serves the simulated on-board on the far side of each route of a bench. Gives the function that ends it. */
export async function serveOnboard(options: ServeOptions): Promise<() => Promise<void>> {
  const { bench, link, print = () => {} } = options;
  const ends: FarEnd[] = [];
  const carriers = new Map<UnitInterface, FarEnd>();
  const emit = (signal: SignalFromUnit): void => carriers.get(signal.port)?.emit(signal);
  const reports = new StopReports(link.reportsAtStop);
  const fail = (cause: unknown): void => {
    print(`${messageOf(cause)}.`);
    for (const end of ends) end.abort?.(messageOf(cause));
    station.abandon();
  };
  const station: Station = new Station(
    { ...bench.unit, fault: onboardFault(bench.fault) },
    link.clock,
    link.limits.answerMs,
    {
      emit(signal) {
        reports.note(signal);
        emit(signal);
      },
      stopping: () => reports.all().forEach(emit),
      cycle: (time) => ends.forEach((end) => end.cycle?.(time)),
      reset: () => ends.forEach((end) => end.reset?.()),
      note: print,
      fail,
    },
  );
  const contextOf = ({ interfaces, name }: Route): FarContext => ({
    interfaces,
    bench,
    clock: link.clock,
    folder: path.dirname(options.file),
    answerMs: link.limits.answerMs,
    deliver: (signal) => station.deliver(signal),
    // An output on an interface that is not fitted goes nowhere.
    step: async (time, inputs) => (await station.step(time, inputs)).filter((port) => carriers.has(port)),
    time: () => station.time,
    synchronise: (time) => station.synchronise(time),
    farPath: (near) => options.cables?.get(near) ?? noCable(near),
    fail: (cause) => fail(`${name}: ${messageOf(cause)}`),
    labChanged: () => station.abandon(),
    note: (text) => print(`${name}: ${text}.`),
  });
  const close = async (): Promise<void> => {
    station.abandon();
    await Promise.allSettled(ends.map(async (end) => end.close()));
  };

  for (const route of routesOf(link)) {
    try {
      const far = await driverOf(route.transport).loadFar?.();
      if (!far) throw new Error('this driver has no far side; serve a bench file that names what it connects to');
      const end = await far.serve(route.transport, contextOf(route));
      ends.push(end);
      for (const port of route.interfaces) carriers.set(port, end);
      print(`Serving ${route.name}`);
    } catch (error) {
      await close();
      throw new Error(`${route.name}: ${messageOf(error)}.`, { cause: error });
    }
  }
  return close;
}

function noCable(near: string): never {
  throw new Error(`name the other end of its cable, with --cable ${near}=PATH`);
}
