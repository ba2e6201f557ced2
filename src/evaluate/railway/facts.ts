import type { Level, Mode } from '../../language';
import type { TrafficCommand, TrafficReport } from '../../language/traffic';
import type { Announcement, RailwayEvent, RunRecord, TrueTrain } from '../../record';
import { Layout, type Heading } from '../../site';
import { RadioReader } from './radio';

/** A position report as the trackside got it, in chainages. */
export interface ReportedPosition {
  train: number;
  rbc: string;
  heading: Heading;
  front: number;
  maxFront: number;
  minFront: number;
  /** The confirmed rear end, if the report has a safe train length. */
  rear?: number;
  integrity: 'no information' | 'confirmed' | 'confirmed by driver' | 'lost';
  level?: Level;
  mode?: Mode;
}

/** A movement authority as the trackside sent it, in chainages. */
export interface SentAuthority {
  train: number;
  rbc: string;
  heading: Heading;
  end: number;
  onSight: { start: number; end: number }[];
}

export interface Announced {
  start: number;
  end?: number;
  limit?: number;
  speed?: number;
}

export type FactBody =
  | { fact: 'trains'; trains: TrueTrain[] }
  | { fact: 'incident'; train: number; text: string }
  | { fact: 'command'; command: TrafficCommand }
  | { fact: 'report'; report: TrafficReport }
  /** Any message from that train has reached the trackside. */
  | { fact: 'heard'; train: number }
  | ({ fact: 'position' } & ReportedPosition)
  | { fact: 'train data'; train: number; length: number }
  | { fact: 'session'; train: number; rbc: string; up: boolean }
  | ({ fact: 'authority' } & SentAuthority)
  | { fact: 'announced'; train: number; what: Announcement; items: Announced[] }
  | { fact: 'unreadable'; text: string };

/** With the time in ms, and the index of its log entry. */
export type Fact = FactBody & { time: number; index: number };

/** What the log of a trackside run says, decoded and placed on the lab's site data. It follows a log that grows. */
export class Facts {
  readonly items: Fact[] = [];
  layout: Layout | undefined;
  private radio: RadioReader | undefined;
  private read = 0;

  private constructor(private readonly record: RunRecord) {}

  private static readonly known = new WeakMap<RunRecord, Facts>();

  /** Up to date. A log is decoded once, for the matchers, the evaluation and the reports alike. */
  static of(record: RunRecord): Facts {
    let facts = Facts.known.get(record);
    if (!facts) Facts.known.set(record, (facts = new Facts(record)));
    facts.advance();
    return facts;
  }

  private advance(): void {
    for (const { log } = this.record; this.read < log.length && log[this.read]!.kind !== 'halt'; this.read++) {
      const entry = log[this.read]!;
      if (entry.kind !== 'railway') continue;
      for (const body of this.bodiesOf(entry.event)) this.items.push({ ...body, time: entry.time, index: this.read });
    }
  }

  private bodiesOf(event: RailwayEvent): FactBody[] {
    switch (event.type) {
      case 'site':
        this.layout = new Layout(event.site);
        this.radio = new RadioReader(event.site);
        return [];
      case 'trains':
        return [{ fact: 'trains', trains: event.trains }];
      case 'incident':
        return [{ fact: 'incident', train: event.train, text: event.text }];
      case 'command':
        return [{ fact: 'command', command: event.command }];
      case 'report':
        return [{ fact: 'report', report: event.report }];
      case 'radio':
        return this.radio?.read(event) ?? [];
      default:
        return [];
    }
  }
}
